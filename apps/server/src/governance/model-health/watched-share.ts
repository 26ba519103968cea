import { ROW_STATUSES, type RowStatus } from '@prodrome/engine';
import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { timeByStatus } from '../../data/timeseries/score-tally.repository.ts';

/**
 * The share of running time in which the version could have raised an alarm. Time without rows counts as running,
 * unless the machine was stopped on both sides of it.
 */
export async function watchedShare(
  manager: EntityManager,
  { versionId, intervalMs, judgesTags }: { versionId: string; intervalMs: number; judgesTags: boolean },
  range: TimeRange<Date>,
): Promise<number | null> {
  const from = new Date(Math.ceil(+range.from / intervalMs) * intervalMs);
  const spans = await timeByStatus(manager, versionId, { from, to: range.to }, intervalMs);
  const of = (...statuses: RowStatus[]): typeof spans =>
    spans.filter(({ status }) => statuses.includes(ROW_STATUSES[status]));
  const judged = judgesTags ? of('ok', 'degraded', 'outside-range') : of('ok', 'degraded');
  const stoppedMs = of('stopped').reduce((sum, { ms, bridgedMs }) => sum + ms + bridgedMs, 0);
  const runningMs = +range.to - +from - stoppedMs;
  if (runningMs < intervalMs) return null;
  return Math.min(1, judged.reduce((sum, { ms }) => sum + ms, 0) / runningMs);
}
