import { columnsOf, gatherRows, mean, standardDeviation } from '@prodrome/numerics';
import { InputError, type RowRange, type Rows } from '@prodrome/sdk';
import type { Scaling, SuspectRange, TagProfile, TagRole } from '../model.ts';
import { ROW } from '../results.ts';
import type { ModelSettings } from '../settings.ts';
import { findAngles, unwrapAngles } from './angles.ts';
import { findWildRows, learnRepeats, NEVER_STUCK, type Repeats } from './bad-values.ts';
import { isCounter } from './counters.ts';
import { GAP_ROWS, markStarts, measurePace, newClock, selectRows, type Pace } from './gaps.ts';
import { resolutionOf } from './resolution.ts';
import { evaluateRunning, markRunning, newRunningState } from './running.ts';
import { scaleColumns } from './scaling.ts';
import { constantNotice, counterNotice, sparseNotice } from './left-out-notices.ts';
import { isNamedCounter, labelOf, type TagLabels } from './tag-names.ts';

const { isFinite, isNaN } = Number;

export interface TrainingRows extends Pace {
  /** As the detector sees them. */
  readonly rows: Rows;
  /** Each row's position in the given rows. */
  readonly sources: Int32Array;
  /** The given rows, with a segment start at each gap. */
  readonly given: Rows;
  readonly profiles: TagProfile[];
  readonly scaling: Scaling;
  readonly stopped: number;
  readonly suspects: SuspectRange[];
}

interface Column extends Omit<Repeats, 'frozen'> {
  readonly tag: string;
  /** NaN where the machine is stopped or the value cannot be trained on. */
  readonly values: Float64Array;
  readonly suspects: SuspectRange[];
  role: TagRole;
}

export function groupRows(rows: readonly number[], maxStep: number): RowRange[] {
  const ranges: { start: number; end: number }[] = [];
  for (const row of rows) {
    const last = ranges.at(-1);
    if (last && row - last.end < maxStep) last.end = row + 1;
    else ranges.push({ start: row, end: row + 1 });
  }
  return ranges;
}

/** Takes `values`, the column at `position`, and cleans them in place. */
function readColumn(
  rows: Rows,
  position: number,
  values: Float64Array,
  status: Uint8Array,
  settings: ModelSettings,
): Column {
  const tag = rows.tags[position];
  for (let row = 0; row < values.length; row++) {
    if (status[row] !== ROW.ok || !isFinite(values[row])) values[row] = NaN;
  }
  if (settings.conditionOnlyTags.includes(tag)) {
    return { tag, values, role: 'unused', stuckRows: 0, restValues: [], suspects: [] };
  }
  const role = settings.contextTags.includes(tag) ? 'context' : 'watched';
  // In-sample calibration reproduces papers, which train on every row.
  const cleans = settings.calibration === 'held-out';
  const wild = cleans ? findWildRows(values) : [];
  for (const row of wild) values[row] = NaN;
  const { stuckRows, restValues, frozen } = settings.neverStuckTags?.includes(tag)
    ? NEVER_STUCK
    : learnRepeats(values);
  const dropped = cleans && settings.detectStuck ? frozen : [];
  for (const { start, end } of dropped) values.fill(NaN, start, end);
  const describe = (kind: SuspectRange['kind'], ranges: RowRange[]): SuspectRange[] =>
    ranges.map(({ start, end }) => ({
      from: rows.times[start],
      to: rows.times[end - 1],
      rows: end - start,
      kind,
      tags: [tag],
    }));
  const suspects = [...describe('wild', groupRows(wild, GAP_ROWS)), ...describe('frozen', dropped)];
  return { tag, values, role, stuckRows, restValues, suspects };
}

const isModelled = ({ role }: { role: TagRole }): boolean => role === 'watched' || role === 'context';

function countPresent(values: Float64Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (!isNaN(values[row])) count++;
  return count;
}

function completeRows(columns: readonly Column[], status: Uint8Array): Uint8Array {
  const complete = status.map((value) => (value === ROW.ok ? 1 : 0));
  for (const { values } of columns.filter(isModelled)) {
    for (let row = 0; row < values.length; row++) if (isNaN(values[row])) complete[row] = 0;
  }
  return complete;
}

function flaggedRows(flags: Uint8Array): number[] {
  const rows: number[] = [];
  for (let row = flags.indexOf(1); row >= 0; row = flags.indexOf(1, row + 1)) rows.push(row);
  return rows;
}

const countOnes = (flags: Uint8Array): number => flags.reduce((sum, flag) => sum + flag, 0);

/** Holds each tag's last value over short holes. */
function bridgeHoles({ values }: Column, breaks: Uint8Array): void {
  for (let row = 1, held = 0; row < values.length; row++) {
    if (!isNaN(values[row])) held = 0;
    else if (!breaks[row] && held++ < GAP_ROWS) values[row] = values[row - 1];
  }
}

/** Trains on complete rows where most are. Otherwise bridges short holes, then gives up the emptiest tags. */
function keepEnoughRows(
  columns: Column[],
  status: Uint8Array,
  breaks: Uint8Array,
  notice: (text: string) => void,
): Uint8Array {
  const present = new Map(columns.map((column) => [column, countPresent(column.values)]));
  const available = Math.max(0, ...columns.filter(isModelled).map((column) => present.get(column) ?? 0));
  const sparse: { tag: string; good: number }[] = [];
  const leaveOut = (column: Column): void => {
    column.role = 'unused';
    sparse.push({ tag: column.tag, good: present.get(column) ?? 0 });
  };
  for (const column of columns.filter(isModelled))
    if (present.get(column) === 0 && available > 0) leaveOut(column);

  let complete = completeRows(columns, status);
  const before = countOnes(complete);
  if (before < 0.8 * available) {
    for (const column of columns.filter(isModelled)) bridgeHoles(column, breaks);
    complete = completeRows(columns, status);
    if (countOnes(complete) > before)
      notice(`Many rows lack a value, so holes of up to ${GAP_ROWS} rows take the value before them.`);
    const emptiest = columns
      .filter(isModelled)
      .map((column) => ({ column, count: countPresent(column.values) }))
      .sort((a, b) => a.count - b.count);
    for (const { column } of emptiest) {
      if (countOnes(complete) >= 0.5 * available) break;
      leaveOut(column);
      complete = completeRows(columns, status);
    }
  }
  if (sparse.length > 0) notice(sparseNotice(sparse, available));
  return complete;
}

function leaveOutCounters(
  columns: readonly Column[],
  breaks: Uint8Array,
  named: (tag: string) => boolean,
  labels: TagLabels,
  notice: (text: string) => void,
): void {
  const watched = columns.filter(({ role }) => role === 'watched');
  const counters = watched.filter(
    ({ tag, values }) => !named(tag) && isCounter(values, breaks, isNamedCounter(tag, labelOf(labels, tag))),
  );
  // When most tags only rise, the rows are a run-up.
  if (counters.length === 0 || 2 * counters.length > watched.length) return;
  for (const column of counters) column.role = 'unused';
  notice(counterNotice(counters.map(({ tag }) => tag)));
}

function profileOf(column: Column, sources: Int32Array): TagProfile {
  const { role, stuckRows, restValues } = column;
  if (role === 'unused') return { role, mean: 0, deviation: 0, min: 0, max: 0, stuckRows: 0, restValues: [] };
  const values =
    sources.length === column.values.length ? column.values : gatherRows(column.values, 1, sources);
  let min = Infinity;
  let max = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < min) min = value;
    if (value > max) max = value;
  }
  if (max - min <= 1e-12 * Math.abs(max))
    return { role: 'constant', mean: min, deviation: 0, min, max, stuckRows: 0, restValues: [] };
  const deviation = standardDeviation(values);
  if (!(deviation > 0 && deviation < Infinity)) {
    throw new InputError(
      `The values of "${column.tag}" (${min} to ${max}) are too large or too small to compute with. Rescale the tag, or leave it out.`,
    );
  }
  return {
    role,
    mean: mean(values),
    deviation,
    min,
    max,
    stuckRows,
    restValues,
    resolution: resolutionOf(values),
  };
}

/** Leaves out stopped rows, bad values and useless tags, and z-scores the rest. */
export function prepareTrainingRows(
  given: Rows,
  settings: ModelSettings,
  notice: (text: string) => void,
  params: unknown = {},
  labels: TagLabels = {},
): TrainingRows {
  const pace = measurePace(given);
  const status = markRunning(settings, given.times, evaluateRunning(settings, given), newRunningState());
  const stopped = status.reduce(
    (sum, value) => sum + (value === ROW.stopped || value === ROW.settling ? 1 : 0),
    0,
  );
  const starts = markStarts(given, pace.gapMs, newClock());
  const breaks = starts.map((start, row) => (start || status[row] !== ROW.ok ? 1 : 0));
  const read = columnsOf(given.values, given.tags.length);
  const angles = findAngles(given.tags, read, labels).map((angle) => angle && { angle });
  const unwrapped = unwrapAngles(
    given,
    angles.map((own) => own ?? {}),
  );
  const byTag = unwrapped === given ? read : columnsOf(unwrapped.values, given.tags.length);
  const columns = byTag.map((values, position) => readColumn(given, position, values, status, settings));
  // A tag that the detector's parameters name, such as a phase, is meant.
  const named = (tag: string): boolean => JSON.stringify(params).includes(JSON.stringify(tag));
  if (settings.calibration === 'held-out') leaveOutCounters(columns, breaks, named, labels, notice);
  const selection = selectRows(keepEnoughRows(columns, status, breaks, notice), breaks, {
    skipped: Infinity,
  });
  if (selection.sources.length < 2) {
    const cause =
      stopped > 0
        ? `the running condition leaves out ${stopped}`
        : `${selection.sources.length} have good values`;
    throw new InputError(
      `There are too few rows to train on: of ${given.count} given, ${cause}. Choose a longer healthy range.`,
    );
  }

  const profiles = columns.map((column, position) => ({
    ...profileOf(column, selection.sources),
    ...angles[position],
  }));
  const constant = profiles.flatMap(({ role, min }, position) =>
    role === 'constant' ? [{ tag: given.tags[position], value: min }] : [],
  );
  if (constant.length > 0) notice(constantNotice(constant));
  if (!profiles.some(({ role }) => role === 'watched')) {
    throw new InputError(
      'No tag is left to watch: each is constant, empty or a context tag. Add tags that vary.',
    );
  }
  const modelled = Array.from(profiles.keys()).filter((position) => isModelled(profiles[position]));
  const scaling: Scaling = {
    tags: modelled.map((position) => given.tags[position]),
    columns: modelled,
    means: Float64Array.from(modelled, (position) => profiles[position].mean),
    deviations: Float64Array.from(modelled, (position) => profiles[position].deviation),
  };
  const rows = scaleColumns(
    scaling,
    columns.map(({ values }) => values),
    given.times,
    selection,
  );
  return {
    ...pace,
    rows,
    sources: selection.sources,
    given: { ...given, segmentStarts: flaggedRows(starts) },
    profiles,
    scaling,
    stopped,
    suspects: columns.flatMap(({ suspects }) => suspects),
  };
}
