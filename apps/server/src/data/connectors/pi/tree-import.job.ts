import { Injectable, type OnModuleInit } from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import { DataSource, IsNull } from 'typeorm';
import { z } from 'zod';
import type { Actor } from '../../../core/access/actor.ts';
import { Asset } from '../../../core/assets/asset.entity.ts';
import { AssetsService } from '../../../core/assets/assets.service.ts';
import { findAsset } from '../../../core/assets/find-asset.ts';
import type { JobContext, JobKind } from '../../../core/jobs/job-kind.ts';
import { JobRunner } from '../../../core/jobs/job-runner.ts';
import { Connector } from '../connector.entity.ts';
import { type FollowedNode, MAX_TAGS } from '../connectors.schemas.ts';
import { ConnectorsService } from '../connectors.service.ts';
import { createMissingTags } from '../history/historian-tags.ts';
import { describeError } from '../source.ts';
import { Sources } from '../sources.ts';
import type { Branch } from './asset-tree.ts';

const input = z.object({
  connectorId: z.uuid(),
  nodeId: z.string(),
  parentId: z.uuid().nullable(),
  timezone: z.string().optional(),
});
type TreeImport = z.output<typeof input>;

export const TREE_IMPORT: JobKind<TreeImport> = { name: 'tree-import', lane: 'history', input };

/** Reading the tree is most of the work. */
const READING_SHARE = 0.8;

const everyBranch = (branches: readonly Branch[]): Branch[] =>
  branches.flatMap((branch) => [branch, ...everyBranch(branch.children)]);

/** An element without children is equipment. Others take the next level down. */
function kindOf({ children }: Branch, parent: Asset | null): Asset['kind'] {
  if (children.length === 0) return 'equipment';
  return !parent ? 'site' : parent.kind === 'site' ? 'unit' : 'equipment';
}

/** Makes assets of Asset Framework elements, and tags of their attributes. A second run adds only what is new. */
@Injectable()
export class TreeImportJob implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly runner: JobRunner,
    private readonly sources: Sources,
    private readonly assets: AssetsService,
    private readonly connectors: ConnectorsService,
  ) {}

  onModuleInit(): void {
    this.runner.handle(TREE_IMPORT, (request, context) => this.run(request, context));
  }

  private async run(
    { connectorId, nodeId, parentId, timezone }: TreeImport,
    context: JobContext,
  ): Promise<void> {
    const { actor, signal } = context;
    const { manager } = this.database;
    const find = async (): Promise<Connector> =>
      actor.found('administer', await manager.findOneBy(Connector, { id: connectorId }), 'connector');
    const tree = await this.sources
      .assetTree(await find(), nodeId, signal, (fraction) => context.progress(READING_SHARE * fraction))
      .catch((error: unknown) => {
        throw new InputError(`Cannot read ${nodeId}: ${describeError(error)}`);
      });

    const { options, revision } = await find();
    const branches = everyBranch(tree);
    const added = newNodes(options.nodes, branches);
    const plant = async (branch: Branch, parent: Asset | null): Promise<void> => {
      signal.throwIfAborted();
      const asset = await this.assetOf(actor, branch, parent, timezone);
      const tags = branch.nodes.filter((node) => added.has(node)).map(({ tag }) => tag);
      await createMissingTags(manager, tags, asset.id);
      for (const child of branch.children) await plant(child, asset);
    };
    const parent = parentId ? await findAsset(manager, actor, 'operate', parentId) : null;
    for (const branch of tree) await plant(branch, parent);
    if (added.size > 0)
      await this.connectors.update(actor, connectorId, {
        revision,
        options: { nodes: [...options.nodes, ...added] },
      });
    await context.commit(() => Promise.resolve({ assets: branches.length, addedTags: added.size }));
  }

  private async assetOf(
    actor: Actor,
    branch: Branch,
    parent: Asset | null,
    timezone?: string,
  ): Promise<Asset> {
    const { name, description, template } = branch;
    const known = await this.database.manager.findOneBy(Asset, { name, parentId: parent?.id ?? IsNull() });
    if (known) return known;
    const kind = kindOf(branch, parent);
    const equipmentType = (kind === 'equipment' && template) || null;
    const place = parent ? { parentId: parent.id } : { timezone };
    return this.assets.create(actor, { kind, name, description, equipmentType, ...place });
  }
}

function newNodes(followed: readonly FollowedNode[], branches: readonly Branch[]): Set<FollowedNode> {
  const paths = new Set(followed.map(({ nodeId }) => nodeId.toLowerCase()));
  const added = branches
    .flatMap(({ nodes }) => nodes)
    .filter(({ nodeId }) => !paths.has(nodeId.toLowerCase()));
  if (followed.length + added.length > MAX_TAGS)
    throw new InputError(
      `The connector would have over ${MAX_TAGS} tags. Import this part with another connector.`,
    );
  return new Set(added);
}
