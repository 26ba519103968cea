import {
  dataQualityIndex,
  type Detector,
  type MemoryCandidate,
  type MemoryRows,
  type Rows,
} from '@prodrome/sdk';
import type { TrainedModel } from '../model.ts';
import { ROW } from '../results.ts';
import { parseInput } from '../settings.ts';
import { contextColumns, coveredRows, createCover, type Cover } from './coverage.ts';
import { chooseCandidates } from './policies.ts';
import { quarantineRows } from './quarantine.ts';
import { readRecent, tryCandidates, type Recent, type OpenTimeRange, type Trial } from './recent.ts';
import { memorySettingsSchema } from './settings.ts';
import type { MemoryEffect, MemoryProposal, ProposedRow } from './types.ts';
import { createChart, learnedSince, readMemory } from './view.ts';

const MAX_BATCH_SHARE = 0.25;

export interface ProposalInput {
  /** Recent rows in the tags' own units. They must reach a quarantine's length past whatever is to be learned. */
  readonly rows: Rows;
  /** Times from which nothing may be learned: open incidents, confirmed faults, and the time just before them. */
  readonly barred?: readonly OpenTimeRange[];
  /** Times that a person has called a new normal. Rows then come from these alone, with no guard but `barred`. */
  readonly vouched?: readonly OpenTimeRange[];
  /** The last ancestor that a person approved, from which drift is bounded. By default, the model itself. */
  readonly approved?: TrainedModel;
  /** For `memorySettingsSchema`, as the user gave them. */
  readonly settings?: unknown;
}

function measureEffect(
  detector: Detector,
  { model, scored }: Trial,
  recent: Recent,
  cover: Cover,
  rows: number[],
): MemoryEffect {
  const covered = coveredRows(cover, readMemory(detector, model), recent.rows.values);
  const share = (holds: (source: number, row: number) => boolean): number =>
    rows.filter((row) => holds(recent.sources[row], row)).length / Math.max(1, rows.length);
  return {
    coverage: share((_, row) => covered[row] === 1),
    overLimit: share((source) => scored.exceeds[source] === 1),
    inAlarm: share((source) => scored.alarm[source] === 1),
    outsideRange: share((source) => scored.status[source] === ROW['outside-range']),
  };
}

function describeCandidates(
  model: TrainedModel,
  memory: MemoryRows,
  { rows, extrasOf }: Recent,
  candidates: MemoryCandidate[],
): ProposedRow[] {
  const chart = createChart(model, memory);
  return candidates
    .map(({ row, reason, measures = {}, replaces }) => ({
      ...chart.place(rows, row),
      reason,
      dqi: dataQualityIndex(rows.values.subarray(row * rows.tags.length), chart.means),
      measures,
      extras: extrasOf(row),
      replaces: replaces
        ? { index: replaces.row, ...chart.place(memory, replaces.row), reason: replaces.reason }
        : null,
    }))
    .sort((a, b) => a.time - b.time);
}

/** Chooses recent rows for the model's memory to learn. Changes nothing: pass those accepted to `applyMemoryUpdate`. */
export function proposeMemoryUpdate(
  detector: Detector,
  model: TrainedModel,
  input: ProposalInput,
): MemoryProposal {
  const settings = parseInput(memorySettingsSchema, input.settings, 'The memory update settings');
  const memory = readMemory(detector, model);
  const approvedMemory = readMemory(detector, input.approved ?? model);
  const recent = readRecent(detector, model, memory, input.rows, input.barred ?? []);
  const { tags } = model.scaling;
  const columns = contextColumns(model);
  const cover = createCover(approvedMemory, tags.length, columns.length > 0 ? columns : [...tags.keys()]);
  const allowance =
    Math.floor(settings.maxDrift * approvedMemory.count) - learnedSince(memory, approvedMemory).length;
  const batch = Math.min(settings.maxRows, Math.ceil(MAX_BATCH_SHARE * memory.count));
  const maxRows = input.vouched ? batch : Math.max(0, Math.min(batch, allowance));

  const notices: string[] = [];
  const notice = (text: string): void => void notices.push(text);
  const length = quarantineRows(settings.quarantineMs, model.intervalMs);
  const choice = {
    detector,
    model,
    memory,
    approvedMemory,
    recent,
    cover,
    maxRows,
    quarantineRows: length,
    notice,
  };
  const { policy, candidates } = chooseCandidates(choice, input.vouched);

  const before = tryCandidates(detector, model, recent, []);
  const after = candidates.length > 0 ? tryCandidates(detector, model, recent, candidates) : before;
  const proposed = new Set(candidates.map(({ row }) => row));
  const counted = [...recent.barred.keys()].filter((row) => !recent.barred[row] && !proposed.has(row));
  const driftOf = (trial: Trial): number =>
    learnedSince(readMemory(detector, trial.model), approvedMemory).length / approvedMemory.count;
  return {
    policy,
    tags,
    candidates: describeCandidates(model, memory, recent, candidates),
    before: measureEffect(detector, before, recent, cover, counted),
    after: measureEffect(detector, after, recent, cover, counted),
    drift: { before: driftOf(before), after: driftOf(after), bound: settings.maxDrift },
    notices,
  };
}
