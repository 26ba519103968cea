import type { Detector, MemoryCandidate, ProposalContext } from '@prodrome/sdk';
import { callDetector, detectorError } from '../detector-calls.ts';
import type { TrainedModel } from '../model.ts';
import { createChooser } from './choose.ts';
import { contextColumns, createCover } from './coverage.ts';
import { proposeGuarded, type GuardedInput } from './guarded.ts';
import { isWithin, type Recent, type OpenTimeRange } from './recent.ts';
import type { MemoryProposal } from './types.ts';
import { readMemory, updatesOf } from './view.ts';

/** The detector's own choice, if it makes one, held to the rules that bind every policy. */
function ownCandidates(
  detector: Detector,
  model: TrainedModel,
  recent: Recent,
  context: ProposalContext,
): MemoryCandidate[] | undefined {
  const { count } = readMemory(detector, model);
  const barred = context.barred.slice();
  const candidates = callDetector(detector, 'memory.propose', () =>
    updatesOf(detector).propose?.(model.fitted, recent.rows, { ...context, barred }),
  );
  const [added, dropped] = [new Set<number>(), new Set<number>()];
  for (const { row, replaces } of candidates ?? []) {
    if (context.barred[row] !== 0 || added.has(row))
      throw detectorError(detector, `proposed row ${row}, which may not be learned.`);
    added.add(row);
    if (!replaces) continue;
    if (
      !(Number.isInteger(replaces.row) && replaces.row >= 0 && replaces.row < count) ||
      dropped.has(replaces.row)
    ) {
      throw detectorError(
        detector,
        `proposed to drop memory row ${replaces.row}, which is not there to drop.`,
      );
    }
    dropped.add(replaces.row);
  }
  return candidates?.slice(0, context.maxRows);
}

/** A person has called these rows healthy, so they need be new in no particular tag, and wait in no quarantine. */
function vouchedCandidates(input: GuardedInput, ranges: readonly OpenTimeRange[]): MemoryCandidate[] {
  const { memory, recent, notice } = input;
  const { tags, times } = recent.rows;
  const eligible = [...times.keys()].filter(
    (row) => !recent.unlearnable[row] && isWithin(ranges, times[row]),
  );
  if (eligible.length === 0) {
    notice(
      'No row of that time can be learned: each is barred, stopped, incomplete or in the memory already.',
    );
    return [];
  }
  const cover = createCover(memory, tags.length, [...tags.keys()]);
  const candidates = createChooser({ ...input, cover }, 'A person has called that time healthy.')(eligible);
  if (candidates.length === 0) notice('The memory already holds rows like those of that time.');
  return candidates;
}

export function chooseCandidates(
  input: GuardedInput,
  vouched?: readonly OpenTimeRange[],
): { policy: MemoryProposal['policy']; candidates: MemoryCandidate[] } {
  const { detector, model, recent, maxRows, notice } = input;
  if (vouched) return { policy: 'vouched', candidates: vouchedCandidates(input, vouched) };
  const contextTags = contextColumns(model).map((column) => model.scaling.tags[column]);
  const own = ownCandidates(detector, model, recent, {
    barred: recent.unlearnable,
    limit: model.limit,
    contextTags,
    maxRows,
    notice,
  });
  if (maxRows === 0) {
    notice(
      'The memory is as far from the approved version as it may go. Approve this version, or train again.',
    );
  } else if (recent.rows.count === 0) {
    notice('None of the recent rows could be scored.');
  } else if (!own && contextTags.length === 0) {
    notice(
      'Without context tags, such as load, a new range cannot be told from a fault. Name them, and train again.',
    );
  } else if (!own) {
    return { policy: 'guarded', candidates: proposeGuarded(input) };
  }
  return { policy: own ? 'detector' : 'guarded', candidates: own ?? [] };
}
