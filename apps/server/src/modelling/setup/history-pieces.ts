import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import type { RowSource } from '../../data/timeseries/aligned-rows.ts';
import { nextSampleTime } from '../../data/timeseries/samples.repository.ts';

/** A few seconds of reading, for someone who waits at a form. */
const MOST_VALUES = 1_500_000;
const MOST_ROWS = 60_000;
const SLOTS = 240;
/** Its multiples spread most evenly, so that the pieces do not all fall at one time of day. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

export interface HistoryPieces {
  readonly ranges: TimeRange<Date>[];
  /** Of the time that has samples. */
  readonly share: number;
}

/** All of a history if it is quick to read, or else a piece of each of many equal slots that has samples. */
export async function historyPieces(
  manager: EntityManager,
  { tags, intervalMs }: RowSource,
  history: TimeRange<Date>,
): Promise<HistoryPieces> {
  const [from, to] = [history.from.getTime(), history.to.getTime()];
  const whole = { ranges: [history], share: 1 };
  const mostMs = Math.min(MOST_ROWS, MOST_VALUES / tags.length) * intervalMs;
  if (to - from <= mostMs) return whole;

  const ids = tags.map(({ id }) => id);
  const slotMs = Math.ceil((to - from) / SLOTS);
  const starts: number[] = [];
  for (
    let start: number | null = from;
    start !== null && start <= to;
    start = await nextSampleTime(manager, ids, start + slotMs - 1)
  )
    starts.push(start);
  const share = mostMs / (starts.length * slotMs);
  if (share >= 1) return whole;

  const pieceMs = Math.floor(share * slotMs);
  const ranges = starts.map((start, slot) => {
    // Where the samples may end within the slot, only its start is sure to have some.
    const isFull = slot > 0 && starts[slot + 1] - start < 2 * slotMs;
    const begin = start + (isFull ? Math.floor(((slot * GOLDEN_RATIO) % 1) * (slotMs - pieceMs)) : 0);
    return { from: new Date(begin), to: new Date(Math.min(to, begin + pieceMs - 1)) };
  });
  return { ranges, share };
}
