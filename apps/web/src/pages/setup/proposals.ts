import type { Shade } from '../../charts/index.ts';
import { api, unwrap, type Schemas, type TimeRange } from '../../lib/index.ts';
import { inTagLabels } from '../../parts/index.ts';
import { HEALTHY } from '../models/linked-ranges.ts';
import { fromApi } from '../models/ranges.ts';

export type Proposals = Schemas['SetupProposals'];
type Healthy = Proposals['healthy'];
type Request = Pick<Schemas['Model'], 'assetId' | 'tags'> &
  Partial<Pick<Schemas['Model'], 'intervalMs' | 'settings'>>;

export const getProposals = (body: Request, signal?: AbortSignal): Promise<Proposals> =>
  unwrap(api.POST('/api/v1/setup-proposals', { body, signal }));

/** A reason, with these tags as people call them. */
export const worded = (reason: string, ...tags: (string | null | undefined)[]): string =>
  inTagLabels(reason, { source: { tags: tags.flatMap((name) => (name ? [{ name }] : [])) } });

export const healthyRanges = ({ ranges }: Healthy): TimeRange[] => ranges.map(fromApi);

export const sameRanges = (some: readonly TimeRange[], others: readonly TimeRange[]): boolean =>
  some.length === others.length &&
  some.every(({ from, to }, at) => from === others[at].from && to === others[at].to);

/** What is not taken as healthy, and with `withRanges` what is. */
export function healthyShades(healthy: Healthy, withRanges: boolean): Shade[] {
  return [
    ...(withRanges ? healthyRanges(healthy) : []).map((range) => ({
      ...range,
      label: 'Proposed',
      tone: HEALTHY.tone,
      hatched: true,
    })),
    ...healthy.skipped.map((range): Shade => ({
      ...fromApi(range),
      ...(range.tag === null ? { label: 'Kept out', hatched: true } : { label: 'Unusual', tone: 'unsure' }),
    })),
  ];
}
