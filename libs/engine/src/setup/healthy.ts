import { DAY_MS, type Rows, type TimeRange } from '@prodrome/sdk';
import { labelOf, suggestHarmfulDirection, type TagLabels } from '../prepare/tag-names.ts';
import type { TrainingRows } from '../prepare/training-rows.ts';
import { RANGE_MARGIN } from '../score/trained-range.ts';
import type { BarredRange, HealthyProposal, SkippedRange } from './proposals.ts';
import { Unexplained } from './unexplained.ts';
import { findUnusualRows } from './unusual.ts';
import { counted, percent } from './words.ts';

const KEY_TAGS = 4;
const MOST_COMPARED = 40;
/** Nothing is kept back that would leave less than this to learn from. A plant's routine repeats by the week. */
const ENOUGH_ROWS = 750;
const ENOUGH_MS = 7 * DAY_MS;
/** The healthy time takes the least of these shares of the good rows that covers the loads and weather of the rest. */
const LEARNED_SHARES = [0.75, 0.8, 0.85, 0.9];
const COVERED_SHARE = 0.98;
const LONG_GAP_SHARE = 0.05;

/** The share of the later rows whose context lies within the range of the earlier ones'. */
function coveredShare(
  { rows }: TrainingRows,
  context: readonly number[],
  earlier: readonly number[],
  later: readonly number[],
): number {
  const at = (row: number, column: number): number => rows.values[row * rows.tags.length + column];
  const ranges = context.map((column) => ({
    column,
    low: earlier.reduce((low, row) => Math.min(low, at(row, column)), Infinity),
    high: earlier.reduce((high, row) => Math.max(high, at(row, column)), -Infinity),
  }));
  const isCovered = (row: number): boolean =>
    ranges.every(
      ({ column, low, high }) =>
        Math.max(low - at(row, column), at(row, column) - high) <= RANGE_MARGIN * (high - low),
    );
  return later.filter(isCovered).length / later.length;
}

/** How the machine was run, what was unusual, and then wearing parts before other tags, each unlike those before it. */
function keyTagsOf(
  { rows }: TrainingRows,
  context: readonly number[],
  unusual: readonly number[],
  labels: TagLabels,
): string[] {
  const keys = [...new Set([...context.slice(0, 1), ...unusual])].slice(0, KEY_TAGS - 1);
  const left = new Unexplained(rows);
  for (const column of new Set([...context, ...keys])) left.takeOut(column);
  const wears = (column: number): boolean =>
    suggestHarmfulDirection(rows.tags[column], labelOf(labels, rows.tags[column])) === 'high';
  while (keys.length < KEY_TAGS) {
    const rest = [...rows.tags.keys()].filter(
      (column) => !keys.includes(column) && !context.includes(column),
    );
    const [best] = (rest.some(wears) ? rest.filter(wears) : rest)
      .slice(0, MOST_COMPARED)
      .map((column) => ({
        column,
        total: left.followers(column, rest).reduce((sum, { share }) => sum + share, 0),
      }))
      .sort((a, b) => b.total - a.total);
    if (!best) break;
    keys.push(best.column);
    left.takeOut(best.column);
  }
  return [...new Set([...keys, ...context])].slice(0, KEY_TAGS).map((column) => rows.tags[column]);
}

/** Where the history has no rows at all for long. A range across one would claim time that nobody has seen. */
function longGaps({ times }: Rows, { from, to }: TimeRange): TimeRange[] {
  return [...times.keys()]
    .filter((row) => times[row] - times[row - 1] > LONG_GAP_SHARE * (to - from))
    .map((row) => ({ from: times[row - 1] + 1, to: times[row] - 1 }));
}

/** Ranges over the rows' times, broken wherever skipped time, given in order, begins between two of them. */
function rangesOver(times: readonly number[], skipped: readonly TimeRange[]): TimeRange[] {
  const ranges: { from: number; to: number }[] = [];
  let next = 0;
  for (const time of times) {
    const before = next;
    while (next < skipped.length && skipped[next].from <= time) next++;
    const last = ranges.at(-1);
    if (last && next === before) last.to = time;
    else ranges.push({ from: time, to: time });
  }
  return ranges;
}

/** The running time that nothing speaks against, less some at the end. `prepared` holds no barred row. */
export function proposeHealthy(
  prepared: TrainingRows,
  contextTags: readonly string[],
  barred: readonly BarredRange[],
  history: TimeRange & { readonly readShare: number },
  labels: TagLabels,
): HealthyProposal {
  const { tags, times, count } = prepared.rows;
  const context = contextTags.map((tag) => tags.indexOf(tag)).filter((column) => column >= 0);
  const unusual = context.length < tags.length ? findUnusualRows(prepared, context) : [];
  const isGood = new Uint8Array(count).fill(1);
  for (const { start, end } of unusual) isGood.fill(0, start, end);
  const good = [...isGood.keys()].filter((row) => isGood[row]);
  const skipped: SkippedRange[] = [
    ...barred.map(({ from, to, reason }) => ({ from, to, reason, tag: null })),
    ...unusual.map(({ start, end, column, direction }) => ({
      from: times[start],
      to: times[end - 1],
      tag: tags[column],
      reason: `${tags[column]} was ${direction}er than the other tags implied`,
    })),
  ].sort((a, b) => a.from - b.from);

  const ends = LEARNED_SHARES.map((share) => Math.round(share * good.length)).filter(
    (rows) => rows >= ENOUGH_ROWS && (rows * prepared.intervalMs) / history.readShare >= ENOUGH_MS,
  );
  const covered = (end: number): number =>
    coveredShare(prepared, context, good.slice(0, end), good.slice(end));
  const end = ends.find((each) => covered(each) >= COVERED_SHARE) ?? ends.at(-1) ?? good.length;
  const ranges = rangesOver(
    good.slice(0, end).map((row) => times[row]),
    [...skipped, ...longGaps(prepared.given, history)].sort((a, b) => a.from - b.from),
  );
  const last = ranges.at(-1)?.to ?? Infinity;
  const after = times.find((time) => time > last);

  const within = skipped.filter(({ from }) => from < last);
  const odd = within.filter(({ tag }) => tag !== null).length;
  const passedOver = [
    within.length > odd &&
      `${counted(within.length - odd, 'stretch', 'stretches')} of known faults or maintenance`,
    odd > 0 && `${counted(odd, 'stretch', 'stretches')} in which a tag was unusual`,
  ].filter(Boolean);
  const sentences = [
    passedOver.length > 0
      ? `It passes over ${passedOver.join(', and ')}.`
      : 'No stretch of this time stands out from the rest.',
    end < good.length
      ? `The last ${percent(1 - good[end] / count)} of the running time is kept back, to try the version on.`
      : 'The history is short, so no healthy time is kept back for trying the version on.',
    end < good.length &&
      covered(end) < COVERED_SHARE &&
      `Of that, ${percent(1 - covered(end))} is at a load or in weather that the healthy time lacks.`,
    'Only you can tell whether the machine was in good order.',
  ];
  const longestFirst = unusual.toSorted((a, b) => b.end - b.start - (a.end - a.start));
  return {
    ranges,
    skipped,
    keptBack: after !== undefined ? { from: after, to: history.to } : null,
    keyTags: keyTagsOf(
      prepared,
      context,
      longestFirst.map(({ column }) => column),
      labels,
    ),
    reason: sentences.filter(Boolean).join(' '),
  };
}
