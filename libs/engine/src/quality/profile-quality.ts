import { columnOf } from '@prodrome/numerics';
import { isInputError, type Rows } from '@prodrome/sdk';
import { findWildRows, learnRepeats } from '../prepare/bad-values.ts';
import { evaluateRunning, markRunning, newRunningState } from '../prepare/running.ts';
import { groupRows, prepareTrainingRows } from '../prepare/training-rows.ts';
import { ROW } from '../results.ts';
import { modelSettingsSchema, parseInput, type ModelSettings } from '../settings.ts';
import {
  DROP_RULES,
  type DropRule,
  type QualityReport,
  type CountedRange,
  type CountedRanges,
  type TagQuality,
} from './quality-report.ts';
import { findSpikes, findTwins, isCounter } from './tag-checks.ts';

const { isNaN } = Number;
const LISTED_STRETCHES = 10;

export interface QualityInput {
  /** Aligned on multiples of `intervalMs`, as they would be given to training. */
  readonly rows: Rows;
  readonly intervalMs: number;
  /** The ranges that the rows were taken from, in order and apart, with both ends included. */
  readonly ranges: readonly { readonly from: number; readonly to: number }[];
  readonly settings: unknown;
}

interface Column {
  readonly tag: string;
  readonly all: Float64Array;
  /** NaN too where the machine is not running or the value is wild. */
  readonly running: Float64Array;
  readonly wild: ReadonlySet<number>;
  readonly stuck: ReadonlySet<number>;
  readonly spikes: readonly number[];
}

/** Says how fit some history is for training, by the very rules that training applies. */
export function profileQuality(input: QualityInput): QualityReport {
  const { rows, ranges, intervalMs } = input;
  const settings = parseInput(modelSettingsSchema, input.settings, 'The settings');
  const status = markRunning(settings, rows.times, evaluateRunning(settings, rows), newRunningState());
  const columns = rows.tags.map((_, position) => examine(rows, position, status, settings));
  const expectedRows = ranges.reduce(
    (sum, { from, to }) => sum + Math.max(0, Math.floor(to / intervalMs) - Math.ceil(from / intervalMs) + 1),
    0,
  );
  const twins = findTwins(columns.map(({ running }) => running));
  const { kept, unusedTags, notices } = rehearse(rows, settings);

  const tags = columns.map(({ tag, all, running, stuck, spikes }, position): TagQuality => {
    const gaps = summarize(findGaps(input, (row) => !isNaN(all[row])));
    const [min, max] = extent(all);
    const [runningMin, runningMax] = extent(running);
    return {
      tag,
      coverage: expectedRows > 0 ? 1 - gaps.rows / expectedRows : 0,
      min,
      max,
      gaps,
      stuck: stretchesOf(rows, [...stuck]),
      spikes: stretchesOf(rows, spikes),
      isConstant: runningMin !== null && runningMin === runningMax,
      isCounter: isCounter(running),
      duplicates: twins
        .filter(({ first, second }) => first === position || second === position)
        .map(({ first, second, correlation }) => ({
          tag: rows.tags[first + second - position],
          correlation,
        })),
    };
  });

  const modelled = columns.filter(({ tag }) => !unusedTags.includes(tag));
  const tallies = new Map(
    DROP_RULES.map((rule) => [rule, { rows: [] as number[], blame: new Map<string, number>() }]),
  );
  for (let row = 0; row < rows.count; row++) {
    if (kept[row]) continue;
    const [rule, culprits] = ruleFor(row, status[row], modelled);
    const tally = tallies.get(rule);
    tally?.rows.push(row);
    for (const { tag } of culprits) tally?.blame.set(tag, (tally.blame.get(tag) ?? 0) + 1);
  }
  const dropped = [...tallies].map(([rule, tally]) => ({
    rule,
    ...(rule === 'no-samples' ? summarize(findGaps(input, () => true)) : stretchesOf(rows, tally.rows)),
    tags: [...tally.blame].sort((a, b) => b[1] - a[1]).map(([tag]) => tag),
  }));
  return { expectedRows, usableRows: kept.reduce((sum, flag) => sum + flag, 0), dropped, tags, notices };
}

function examine(rows: Rows, position: number, status: Uint8Array, settings: ModelSettings): Column {
  const all = columnOf(rows.values, rows.tags.length, position);
  const running = all.map((value, row) => (status[row] === ROW.ok ? value : NaN));
  const wild = new Set(findWildRows(running));
  const spikes = findSpikes(running);
  for (const row of wild) running[row] = NaN;
  const frozen = settings.neverStuckTags?.includes(rows.tags[position]) ? [] : learnRepeats(running).frozen;
  const stuck = frozen.flatMap(({ start, end }) =>
    Array.from({ length: end - start }, (_, at) => start + at),
  );
  return { tag: rows.tags[position], all, running, wild, stuck: new Set(stuck), spikes };
}

/** Runs training's own preparation, to learn which rows it would keep. */
function rehearse(
  rows: Rows,
  settings: ModelSettings,
): { kept: Uint8Array; unusedTags: readonly string[]; notices: string[] } {
  const kept = new Uint8Array(rows.count);
  const notices: string[] = [];
  try {
    const { sources, profiles } = prepareTrainingRows(rows, settings, (notice) => notices.push(notice));
    for (const row of sources) kept[row] = 1;
    return {
      kept,
      unusedTags: rows.tags.filter((_, position) => profiles[position].role === 'unused'),
      notices,
    };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { kept, unusedTags: settings.conditionOnlyTags, notices: [error.message, ...notices] };
  }
}

function ruleFor(row: number, status: number, columns: readonly Column[]): [DropRule, readonly Column[]] {
  if (status !== ROW.ok)
    return [
      status === ROW.stopped ? 'stopped' : status === ROW.settling ? 'settling' : 'running-unknown',
      [],
    ];
  const causes: [DropRule, Column[]][] = [
    ['missing', columns.filter(({ all }) => isNaN(all[row]))],
    ['wild', columns.filter(({ wild }) => wild.has(row))],
    ['stuck', columns.filter(({ stuck }) => stuck.has(row))],
  ];
  // With no tag to blame, training has refused the whole history.
  return causes.find(([, culprits]) => culprits.length > 0) ?? ['missing', []];
}

/** The grid times in the ranges that have no row that passes the test. */
function findGaps(
  { rows, ranges, intervalMs }: QualityInput,
  isFilled: (row: number) => boolean,
): CountedRange[] {
  const gaps: CountedRange[] = [];
  let row = 0;
  for (const range of ranges) {
    let from = Math.ceil(range.from / intervalMs) * intervalMs;
    const closeBefore = (time: number): void => {
      if (time > from)
        gaps.push({ from, to: time - intervalMs, rows: Math.round((time - from) / intervalMs) });
      from = Math.max(from, time + intervalMs);
    };
    for (; row < rows.count && rows.times[row] <= range.to; row++)
      if (isFilled(row)) closeBefore(rows.times[row]);
    closeBefore((Math.floor(range.to / intervalMs) + 1) * intervalMs);
  }
  return gaps;
}

function stretchesOf({ times }: Rows, rowList: readonly number[]): CountedRanges {
  return summarize(
    groupRows(rowList, 1).map(({ start, end }) => ({
      from: times[start],
      to: times[end - 1],
      rows: end - start,
    })),
  );
}

function summarize(stretches: readonly CountedRange[]): CountedRanges {
  return {
    count: stretches.length,
    rows: stretches.reduce((sum, { rows }) => sum + rows, 0),
    longest: stretches
      .toSorted((a, b) => b.rows - a.rows)
      .slice(0, LISTED_STRETCHES)
      .sort((a, b) => a.from - b.from),
  };
}

function extent(values: Float64Array): [number, number] | [null, null] {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min <= max ? [min, max] : [null, null];
}
