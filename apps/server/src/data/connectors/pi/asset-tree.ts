import { InputError } from '@prodrome/sdk';
import { type FollowedNode, MAX_TAGS } from '../connectors.schemas.ts';
import { storable } from '../running/inbox.ts';
import { type Holder, attributesOf, childrenOf, findHolder, holderOf, tagNameOf } from './catalogue.ts';
import type { PiClient } from './client.ts';

const MAX_ELEMENTS = 10_000;
const [MAX_NAME, MAX_TAG_NAME, MAX_DESCRIPTION] = [200, 500, 5_000];

export interface Branch {
  readonly name: string;
  readonly description: string;
  readonly template: string;
  readonly nodes: FollowedNode[];
  readonly children: Branch[];
}

/** An element with all below it, or a database's elements. One that is referred to from several places is read once. */
export async function readTree(
  client: PiClient,
  path: string,
  progress: (fraction: number) => void,
): Promise<Branch[]> {
  const seen = new Set<string>();
  let nodeCount = 0;

  async function read(holder: Holder, done: number, share: number): Promise<Branch[]> {
    const { element } = holder;
    if (element && seen.has(element.WebId)) return [];
    if (element) seen.add(element.WebId);
    const attributes = await attributesOf(client, holder, Infinity);
    const below = await childrenOf(client, holder, MAX_ELEMENTS);
    nodeCount += attributes.length;
    if (Math.max(seen.size, below.length) > MAX_ELEMENTS || nodeCount > MAX_TAGS)
      throw new InputError(
        `${path} has over ${MAX_ELEMENTS} elements or ${MAX_TAGS} tags. Import a part of it.`,
      );
    const children: Branch[] = [];
    for (const [index, child] of below.entries())
      children.push(
        ...(await read(holderOf(child), done + (share * index) / below.length, share / below.length)),
      );
    progress(done + share);
    if (!element) return children;
    const nodes = attributes.map((one) => ({
      nodeId: one.Path,
      tag: storable(tagNameOf(one), MAX_TAG_NAME).trim(),
    }));
    const [name, template] = [element.Name, element.TemplateName].map((text) =>
      storable(text, MAX_NAME).trim(),
    );
    return [{ name, template, description: storable(element.Description, MAX_DESCRIPTION), nodes, children }];
  }

  return read(await findHolder(client, path), 0, 1);
}
