import { isInputError, pickRanges, type Rows } from '@prodrome/sdk';
import { markStarts, measurePace, newClock } from '../prepare/gaps.ts';
import { evaluateRunning, markRunning, newRunningState } from '../prepare/running.ts';
import type { TagLabels } from '../prepare/tag-names.ts';
import { groupRows, prepareTrainingRows, type TrainingRows } from '../prepare/training-rows.ts';
import { ROW } from '../results.ts';
import { modelSettingsSchema, parseInput, type ModelSettings } from '../settings.ts';
import { labelledColumns } from './columns.ts';
import { proposeContext } from './context.ts';
import { proposeHealthy } from './healthy.ts';
import { proposeLeaveOut } from './leave-out.ts';
import type { BarredRange, SetupProposals } from './proposals.ts';
import { proposeRunning } from './running.ts';

/** In fewer rows than this, chance alone makes tags agree. */
const LEAST_ROWS = 50;

export interface SetupInput {
  /** A machine's history in time order, or pieces of it, each a segment. */
  readonly rows: Rows;
  /** The share of the history that the pieces make up. */
  readonly readShare?: number;
  readonly labels?: TagLabels;
  /** Time that must not be learned from, with both ends included. */
  readonly barred?: readonly BarredRange[];
  /** What is already chosen. A running condition or context tags given here take the proposed ones' place in the later steps. */
  readonly settings?: unknown;
}

function nothing(reason: string): SetupProposals {
  return {
    running: { rule: null, reason },
    leaveOut: { tags: [], reason },
    context: { tags: [], reason },
    healthy: { ranges: [], skipped: [], keptBack: null, keyTags: [], reason },
  };
}

function withoutBarred(rows: Rows, barred: readonly BarredRange[]): Rows {
  const isOpen = (row: number): boolean =>
    !barred.some(({ from, to }) => from <= rows.times[row] && rows.times[row] <= to);
  return barred.length > 0 ? pickRanges(rows, groupRows([...rows.times.keys()].filter(isOpen), 1)) : rows;
}

/** The rows as training would see them, if it would take them. */
function rehearse(rows: Rows, settings: ModelSettings, labels: TagLabels): TrainingRows | undefined {
  try {
    const prepared = prepareTrainingRows(rows, { ...settings, contextTags: [] }, () => undefined, {}, labels);
    return prepared.rows.count >= LEAST_ROWS ? prepared : undefined;
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

/** Proposes how to set up a model. Each step builds on those before: running, tags to leave out, context, healthy time. */
export function proposeSetup({
  rows,
  readShare = 1,
  labels = {},
  barred = [],
  settings: given,
}: SetupInput): SetupProposals {
  const chosen = parseInput(modelSettingsSchema, given, 'The settings');
  if (rows.count === 0) return nothing('These tags have no history yet.');
  if (rows.count < LEAST_ROWS)
    return nothing(`The history is too short to tell: it needs ${LEAST_ROWS} rows, and has ${rows.count}.`);
  const columns = labelledColumns(rows, labels);
  const running = proposeRunning(rows, columns);
  const { condition, settleMs } =
    chosen.running.condition === '' && running.rule ? running.rule : chosen.running;
  const settings = { ...chosen, running: { condition, settleMs } };

  const status = markRunning(settings, rows.times, evaluateRunning(settings, rows), newRunningState());
  const leaveOut = proposeLeaveOut(
    columns.filter(({ tag }) => !chosen.conditionOnlyTags.includes(tag)),
    status.map((own) => Number(own === ROW.ok)),
    markStarts(rows, measurePace(rows).gapMs, newClock()),
  );

  const history = { from: rows.times[0], to: rows.times[rows.count - 1], readShare };
  const barredHere = barred.filter(({ from, to }) => from <= history.to && to >= history.from);
  const conditionOnlyTags = [...chosen.conditionOnlyTags, ...leaveOut.tags.map(({ tag }) => tag)];
  const prepared = rehearse(withoutBarred(rows, barredHere), { ...settings, conditionOnlyTags }, labels);
  if (!prepared) {
    const outside = barredHere.length > 0 ? ', outside known faults and maintenance,' : '';
    return {
      ...nothing(`Too little of the history${outside} shows the machine running with readings that vary.`),
      running,
      leaveOut,
    };
  }
  const context = proposeContext(prepared, labels, running.rule?.tag);
  const contextTags = chosen.contextTags.length > 0 ? chosen.contextTags : context.tags.map(({ tag }) => tag);
  return {
    running,
    leaveOut,
    context,
    healthy: proposeHealthy(prepared, contextTags, barredHere, history, labels),
  };
}
