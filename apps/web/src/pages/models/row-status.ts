import type { Schemas } from '../../lib/api.ts';

const OF_ROW: Record<Schemas['RowStatus'], string> = {
  ok: 'healthy',
  degraded: 'healthy',
  'outside-range': 'outside-trained-range',
  stopped: 'stopped',
  settling: 'settling',
  'no-data': 'no-data',
};

/** The status to show for a scored row. */
export const statusOfRow = ({ alarm, status }: { alarm: boolean; status: Schemas['RowStatus'] }): string =>
  alarm ? 'alarm' : OF_ROW[status];

/** Just deployed, or working through history, so that its charts change from second to second. */
export function isCatchingUp({ scoredAt, watermark }: Schemas['Watch']): boolean {
  const ageOf = (time: string): number => Date.now() - Date.parse(time);
  return scoredAt === null || (ageOf(scoredAt) < 10_000 && ageOf(watermark) > 600_000);
}
