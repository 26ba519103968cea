import { createHash } from 'node:crypto';
import { losses } from '../losses.ts';
import { timeOf } from '../pump.ts';
import type { Api } from './api.ts';

/** What the API said, by path. */
export type Answers = Record<string, unknown>;

/** Worked out from the clock or the running process, not stored. */
const PASSING = new Set(['nextCursor']);

const LISTS = [
  'assets',
  'tags',
  'formulas',
  'imports',
  'connectors',
  'users',
  'tokens',
  'audit',
  'jobs',
  'models',
  'versions',
  'templates',
  'deployments',
  'backtests',
  'memory-updates',
  'incidents',
  'maintenance-windows',
  'fault-signatures',
  'destinations',
  'deliveries',
];

async function answerTo(api: Api, path: string): Promise<unknown> {
  const response = await api.send('GET', path);
  const bytes = Buffer.from(await response.arrayBuffer());
  if (!response.ok) return { refused: response.status };
  return response.headers.get('content-type')?.includes('json')
    ? JSON.parse(bytes.toString(), (key, value: unknown) => (PASSING.has(key) ? undefined : value))
    : { sha256: createHash('sha256').update(bytes).digest('hex') };
}

export async function answersTo(api: Api, paths: string[]): Promise<Answers> {
  const answers: Answers = {};
  for (const path of paths) answers[path] = await answerTo(api, path);
  return answers;
}

export const answerBreaks = async (api: Api, then: Answers): Promise<string[]> =>
  losses(then, await answersTo(api, Object.keys(then)));

/** The paths that between them read all that is stored. */
export async function storedPaths(api: Api): Promise<string[]> {
  const paths = [...LISTS.map((list) => `${list}?limit=1000`), 'approval-rules'];
  for (const { name } of await api.list('tags'))
    paths.push(`samples?tag=${encodeURIComponent(String(name))}&limit=1000`);
  for (const list of ['imports', 'templates', 'backtests', 'memory-updates', 'versions', 'incidents'])
    for (const { id } of await api.list(list)) paths.push(`${list}/${id}`);
  for (const { id } of await api.list('connectors')) paths.push(`connectors/${id}/certificate`);
  for (const { id } of await api.list('models')) paths.push(`models/${id}/policy`);
  for (const { id } of await api.list('versions')) paths.push(`scores?versionId=${id}&limit=1000`);
  for (const { id } of await api.list('incidents')) {
    paths.push(`incidents/${id}/history`, `incidents/${id}/evidence`);
    for (const { pictureId } of await api.list(`incidents/${id}/history`))
      if (pictureId) paths.push(`incidents/${id}/pictures/${String(pictureId)}`);
  }
  return paths;
}

/** The paths that show the work done after the backup. */
export async function resumedPaths(api: Api): Promise<string[]> {
  const watches = await api.list('watches');
  return [
    ...watches.map(({ versionId }) => `scores?versionId=${String(versionId)}&from=${timeOf(530)}&limit=1000`),
    `samples?tag=P3.flow per amp&from=${timeOf(680)}`,
    'samples?tag=River',
  ];
}
