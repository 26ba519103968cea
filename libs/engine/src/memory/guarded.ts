import type { Detector, MemoryCandidate, MemoryRows } from '@prodrome/sdk';
import type { TrainedModel } from '../model.ts';
import { createChooser, type Choice } from './choose.ts';
import { coveredRows } from './coverage.ts';
import { explainedRows } from './explained.ts';
import { judgeQuarantines } from './quarantine.ts';
import { tryCandidates } from './recent.ts';
import { readMemory } from './view.ts';

/** Each round gives up the rows that failed, which may leave earlier ones with nothing to vouch for them. */
const MAX_ROUNDS = 10;
/** A new version and its review are not worth fewer. Such rows come up again once there are more. */
const FEWEST_ROWS = 5;

export interface GuardedInput extends Choice {
  readonly detector: Detector;
  readonly model: TrainedModel;
  readonly approvedMemory: MemoryRows;
  readonly quarantineRows: number;
  readonly notice: (text: string) => void;
}

/**
 * Learns only rows whose context is new, whose other tags that context explains, and after which the machine
 * stayed healthy in the eyes of a model that has learned them.
 */
export function proposeGuarded(input: GuardedInput): MemoryCandidate[] {
  const { detector, model, memory, recent, cover, quarantineRows, notice } = input;
  const { values, count } = recent.rows;
  const covered = coveredRows(cover, memory, values);
  let eligible = [...covered.keys()].filter((row) => !covered[row]);
  if (eligible.length === 0) notice('The memory already covers the conditions of every recent row.');

  const refused = new Map<string, number>();
  function refuse(why: string, isRefused: (row: number) => boolean): void {
    const kept = eligible.filter((row) => !isRefused(row));
    if (kept.length < eligible.length)
      refused.set(why, (refused.get(why) ?? 0) + eligible.length - kept.length);
    eligible = kept;
  }
  const WAITING = 'are still in quarantine';
  const explained = explainedRows(cover, input.approvedMemory, values);
  refuse('are barred from learning, or lack a tag', (row) => recent.unlearnable[row] === 1);
  refuse('have readings that the context tags do not explain', (row) => !explained[row]);
  refuse(WAITING, (row) => row + quarantineRows >= count);

  const choose = createChooser(input, 'The machine stayed healthy afterwards.');
  let candidates: MemoryCandidate[] = [];
  for (let round = 0; round < MAX_ROUNDS && eligible.length > 0; round++) {
    const chosen = choose(eligible);
    if (chosen.length < Math.min(FEWEST_ROWS, input.maxRows)) break;
    const trial = tryCandidates(detector, model, recent, chosen);
    const judgeable = coveredRows(cover, readMemory(detector, trial.model), values);
    for (const { row } of chosen) judgeable[row] = 0;
    const verdicts = judgeQuarantines(recent, trial, (row) => judgeable[row] === 1, quarantineRows);
    if (chosen.every(({ row }) => verdicts[row] === 'healthy')) {
      candidates = chosen;
      break;
    }
    refuse(WAITING, (row) => verdicts[row] === 'waiting');
    refuse('were followed by alarms or a drift', (row) => verdicts[row] === 'unhealthy');
  }
  if (candidates.length === 0) refuse('add too little that has proved healthy', () => true);
  for (const [why, rows] of refused) notice(`Of the rows in new conditions, ${rows} ${why}.`);
  return candidates;
}
