import { evenlySpaced, median, sortedQuantile } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';
import { quoteTag } from '../expression/index.ts';
import { markStarts, measurePace, newClock } from '../prepare/gaps.ts';
import { contextKindOf, quantityOf, type Quantity } from '../prepare/tag-names.ts';
import { present, soundValues, type Column } from './columns.ts';
import type { RunningProposal } from './proposals.ts';
import { splitAtStop, type Split } from './threshold.ts';
import { amount, percent } from './words.ts';

const MINUTE_MS = 60_000;
/** What drives a machine, surest first. Its own motor comes before the unit's load, which goes on without it. */
const DRIVES: readonly (Quantity | undefined)[] = ['run-signal', 'current', 'power', 'speed', 'load'];
/** A stop is believed when this share of the other tags leave their running values: more, if only they vouch for it. */
const LEAST_WITNESSES = 0.25;
const LEAST_WITNESSES_UNNAMED = 0.5;
/** A condition that is often unknown would blind the model. */
const LEAST_COVERAGE = 0.8;
/** Each candidate is tried against each other tag, so a very wide machine gives only its first so many. */
const MOST_CANDIDATES = 40;
const SAMPLE_ROWS = 200;
/** A tag has settled when it is within this share of its steady range's width of that range. */
const SETTLED_MARGIN = 0.1;

interface Candidate extends Split, Column {
  readonly rank: number;
  readonly stoppedShare: number;
  /** The other tags that leave their running values when this one is at zero. */
  readonly witnesses: readonly Column[];
  readonly witnessShare: number;
}

function usualRange(values: Float64Array, tail: number): [number, number] {
  const sorted = present(values).sort();
  return [sortedQuantile(sorted, tail), sortedQuantile(sorted, 1 - tail)];
}

function witnesses({ values }: Column, samples: readonly number[][]): boolean {
  const [stopped, running] = samples.map((rows) => present(Float64Array.from(rows, (row) => values[row])));
  if (stopped.length === 0 || running.length === 0) return false;
  const [low, high] = usualRange(running, 0.05);
  const atRest = median(stopped);
  // The margin keeps a moment of ordinary high or low load from vouching for a sensor that dropped out.
  return Math.max(low - atRest, atRest - high) > SETTLED_MARGIN * (high - low);
}

function candidateOf(column: Column, rank: number, others: readonly Column[]): Candidate[] {
  const sorted = present(column.values).sort();
  const split = sorted.length >= LEAST_COVERAGE * column.values.length ? splitAtStop(sorted) : undefined;
  if (!split) return [];
  const asked = split.hasZeros ? others.filter((other) => other !== column) : [];
  const [stopped, running]: number[][] = [[], []];
  column.values.forEach((value, row) => {
    if (!Number.isNaN(value)) (value > split.threshold ? running : stopped).push(row);
  });
  const samples = [stopped, running].map((rows) =>
    evenlySpaced(rows.length, SAMPLE_ROWS).map((at) => rows[at]),
  );
  const found = asked.filter((other) => witnesses(other, samples));
  const stoppedShare = sorted.findIndex((value) => value > split.threshold) / sorted.length;
  return [
    {
      ...column,
      ...split,
      rank,
      stoppedShare,
      witnesses: found,
      witnessShare: found.length / asked.length || 0,
    },
  ];
}

function chooseDrive(columns: readonly Column[]): Candidate | undefined {
  const ofMachine = columns.filter(({ tag, label }) => contextKindOf(tag, label) !== 'ambient');
  const varying = ofMachine.filter(({ values }) => present(values).some((value, _, all) => value !== all[0]));
  const quantity = ({ tag, label }: Column): Quantity | undefined => quantityOf(tag, label);
  const drives = ofMachine
    .filter((column) => DRIVES.includes(quantity(column)))
    .slice(0, MOST_CANDIDATES)
    .flatMap((column) => candidateOf(column, DRIVES.indexOf(quantity(column)), varying))
    .sort((a, b) => a.rank - b.rank || b.witnessShare - a.witnessShare);
  const drive =
    drives.find(({ witnessShare }) => witnessShare >= LEAST_WITNESSES) ??
    drives.find(({ hasZeros }) => !hasZeros);
  if (drive) return drive;
  return varying
    .filter((column) => quantity(column) === 'flow' || quantity(column) === undefined)
    .slice(0, MOST_CANDIDATES)
    .flatMap((column) => candidateOf(column, quantity(column) ? 0 : 1, varying))
    .filter(({ witnessShare }) => witnessShare >= LEAST_WITNESSES_UNNAMED)
    .sort((a, b) => a.rank - b.rank || b.witnessShare - a.witnessShare)[0];
}

/** How long the tags that a stop moves usually took to come back, in whole minutes. 0 where no start was seen. */
function settlingOf({ values, threshold, witnesses: moved }: Candidate, rows: Rows): number {
  const breaks = markStarts(rows, measurePace(rows).gapMs, newClock());
  const runs: { start: number; end: number; isStart: boolean }[] = [];
  for (let row = 0; row < rows.count; row++) {
    if (!(values[row] > threshold)) continue;
    const last = runs.at(-1);
    if (last?.end === row && !breaks[row]) last.end++;
    else runs.push({ start: row, end: row + 1, isStart: !breaks[row] && values[row - 1] <= threshold });
  }
  const isSteady = new Uint8Array(rows.count);
  for (const { start, end, isStart } of runs) isSteady.fill(1, isStart ? (start + end) >> 1 : start, end);
  const ranges = moved.map((column) => {
    const [low, high] = usualRange(
      soundValues(column.values, (row) => isSteady[row] === 1),
      0.01,
    );
    return {
      own: column.values,
      low: low - SETTLED_MARGIN * (high - low),
      high: high + SETTLED_MARGIN * (high - low),
    };
  });
  const waits = runs
    .filter(({ isStart }) => isStart)
    .flatMap(({ start, end }) => {
      for (let row = start; row < end; row++)
        if (!ranges.some(({ own, low, high }) => own[row] < low || own[row] > high))
          return [rows.times[row] - rows.times[start]];
      return [];
    });
  return waits.length > 0 ? Math.ceil(median(waits) / MINUTE_MS) * MINUTE_MS : 0;
}

/** The tag that tells best whether the machine runs, and the value that parts stopped from running. */
export function proposeRunning(rows: Rows, columns: readonly Column[]): RunningProposal {
  const drive = chooseDrive(columns);
  if (!drive) {
    return {
      rule: null,
      reason:
        'No tag shows whether the machine runs. If it ever stops, add its motor current, power or speed, or write a condition.',
    };
  }
  const { tag, threshold, label, stoppedShare, hasZeros } = drive;
  const settleMs = hasZeros ? settlingOf(drive, rows) : 0;
  const rule = { condition: `${quoteTag(tag)} > ${threshold}`, tag, threshold, settleMs, stoppedShare };
  if (!hasZeros) {
    return {
      rule,
      reason: `This history shows no stop: ${tag} hardly ever fell under ${amount(drive.lowest, label.unit)}. A threshold at about half of that keeps the next stop from raising an alarm.`,
    };
  }
  const moved = drive.witnesses.length;
  const settling =
    settleMs > 0 ? ` After a start they took about ${settleMs / MINUTE_MS} min to come back.` : '';
  return {
    rule,
    reason: `${tag} was under this threshold for ${percent(stoppedShare)} of the history, and ${moved} of the other tags then left their running values.${settling}`,
  };
}
