import { InputError } from '@prodrome/sdk';
import type { BrowseQuery, BrowsedNodes } from '../connectors.schemas.ts';
import { MAX_LISTED, listing } from '../history/historian.ts';
import { type PiClient, PiError } from './client.ts';
import { type Element, type Named, type Stream, element, itemsOf, named, stream } from './replies.ts';

type Node = BrowsedNodes['nodes'][number];

/** A database or an element: what holds elements. */
export interface Holder {
  readonly route: string;
  readonly element?: Element;
}

const NOT_NUMBERS = ['String', 'Blob', 'Timestamp', 'DateTime', 'Guid'];

export const routeOf = (kind: string, { WebId }: Pick<Named, 'WebId'>): string =>
  `${kind}/${encodeURIComponent(WebId)}`;

/** `\\server` is a Data Archive, `\\server\database` an Asset Framework database, and the rest are its elements. */
export const levelsOf = (path: string): string[] => path.split('\\').filter(Boolean);

export const labelsOf = (one: Stream): { unit: string; description: string } => ({
  unit: one.EngineeringUnits || one.DefaultUnitsNameAbbreviation,
  description: one.Descriptor || one.Description,
});

const holdsNumbers = ({ PointType, Type }: Stream): boolean => !NOT_NUMBERS.includes(PointType || Type);

export const holderOf = (found: Element): Holder => ({ route: routeOf('elements', found), element: found });

export async function findHolder(client: PiClient, path: string): Promise<Holder> {
  const { length } = levelsOf(path);
  if (length < 2) throw new InputError(`${path} is not an Asset Framework database or element.`);
  if (length > 2) return holderOf(await client.get('elements', { path }, element));
  return { route: routeOf('assetdatabases', await client.get('assetdatabases', { path }, named)) };
}

export async function childrenOf(client: PiClient, holder: Holder, most: number): Promise<Element[]> {
  return holder.element?.HasChildren === false
    ? []
    : client.list(`${holder.route}/elements`, {}, element, most);
}

/** Those that stand for a point, nested ones too. The others are constants, lookups and formulas. */
export async function attributesOf(client: PiClient, holder: Holder, most: number): Promise<Stream[]> {
  if (!holder.element) return [];
  const all = await client.list(`${holder.route}/attributes`, { searchFullHierarchy: true }, stream, most);
  return all.filter((one) => one.DataReferencePlugIn === 'PI Point' && holdsNumbers(one));
}

/** A point's name, or an attribute's path from its database down. */
export function tagNameOf({ Path, Name }: Named): string {
  return Path.includes('|') ? levelsOf(Path).slice(2).join('.').replaceAll('|', '.') : Name;
}

const folder = ({ Path, Name }: Named, description: string, isTree: boolean): Node => ({
  nodeId: Path,
  name: Name,
  isVariable: false,
  reading: null,
  description,
  isTree,
});

const variable = (one: Stream): Node => ({
  nodeId: one.Path,
  name: one.Name,
  isVariable: true,
  reading: null,
  tag: tagNameOf(one),
  ...labelsOf(one),
});

/** What each server gives. PI lists every server that it has heard of, so some may be gone or closed to us. */
async function fromEach<Item>(servers: Named[], ask: (server: Named) => Promise<Item[]>): Promise<Item[]> {
  const [found, errors]: [Item[][], PiError[]] = [[], []];
  for (const server of servers) {
    try {
      found.push(await ask(server));
    } catch (error) {
      if (!(error instanceof PiError)) throw error;
      errors.push(error);
    }
  }
  if (found.length === 0 && errors.length > 0) throw errors[0];
  return found.flat();
}

async function searchPoints(client: PiClient, servers: Named[], search: string): Promise<BrowsedNodes> {
  const query = { nameFilter: /[*?]/.test(search) ? search : `*${search}*` };
  const points = await fromEach(servers, (server) =>
    client.list(`${routeOf('dataservers', server)}/points`, query, stream, MAX_LISTED),
  );
  return { ...listing(points.filter(holdsNumbers).map(variable)), truncated: points.length > MAX_LISTED };
}

async function databasesOf(client: PiClient): Promise<Named[]> {
  try {
    const { Items } = await client.get('assetservers', {}, itemsOf(named));
    const route = (server: Named): string => `${routeOf('assetservers', server)}/assetdatabases`;
    return await fromEach(
      Items,
      async (server) => (await client.get(route(server), {}, itemsOf(named))).Items,
    );
  } catch (error) {
    // An account may have points and no Asset Framework.
    if (error instanceof PiError) return [];
    throw error;
  }
}

/** The top lists Data Archives and databases. A search there, or in an archive, finds points by name. */
export async function browsePi(
  client: PiClient,
  { nodeId = '', search = '' }: BrowseQuery,
): Promise<BrowsedNodes> {
  if (levelsOf(nodeId).length > 1) {
    const holder = await findHolder(client, nodeId);
    const children = await childrenOf(client, holder, MAX_LISTED);
    const attributes = await attributesOf(client, holder, MAX_LISTED);
    return listing(
      [...children.map((child) => folder(child, child.Description, true)), ...attributes.map(variable)],
      search,
    );
  }
  const { Items: archives } = await client.get('dataservers', {}, itemsOf(named));
  const chosen = archives.filter(({ Path }) => !nodeId || Path.toLowerCase() === nodeId.toLowerCase());
  if (nodeId && chosen.length === 0) throw new InputError(`The server knows no Data Archive at ${nodeId}.`);
  if (nodeId || search) return searchPoints(client, chosen, search);
  return listing([
    ...archives.map((archive) => folder(archive, 'Data Archive', false)),
    ...(await databasesOf(client)).map((database) => folder(database, 'Asset Framework database', true)),
  ]);
}
