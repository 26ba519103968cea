import { farthestRows, gatherRows, nearestNeighbours } from '@prodrome/numerics';
import type { Detector, MemoryCandidate, MemoryRows, MemoryView } from '@prodrome/sdk';
import type { TrainedModel } from '../model.ts';
import { coveredRows, nearestInMemory, nearestOthers, spacing, type Cover } from './coverage.ts';
import { explainedRows } from './explained.ts';
import { judgeQuarantines } from './quarantine.ts';
import { tryCandidates, type Recent } from './recent.ts';
import { readMemory } from './view.ts';

/** Each round gives up the rows that failed, which may leave earlier ones with nothing to vouch for them. */
const MAX_ROUNDS = 10;
/** A new range is a thin sheet with few rows around it, so it needs its rows closer than the memory's own. */
const SPACING_SHARE = 0.5;

export interface GuardedInput {
  readonly detector: Detector;
  readonly model: TrainedModel;
  readonly memory: MemoryView;
  readonly approvedMemory: MemoryRows;
  readonly recent: Recent;
  /** Over the context tags. */
  readonly cover: Cover;
  readonly maxRows: number;
  readonly quarantineRows: number;
  readonly notice: (text: string) => void;
}

/** The rows nearest to another, nearest first. The row that makes one redundant is never among them. */
function redundantRows({ values, count }: MemoryRows, width: number): number[] {
  if (count < 2) return [];
  const rows = Array.from({ length: count }, (_, row) => row);
  const { indices, squared } = nearestOthers(values, width, rows);
  const [dropped, needed] = [new Set<number>(), new Set<number>()];
  for (const row of rows.sort((a, b) => squared[a] - squared[b])) {
    if (needed.has(row) || dropped.has(indices[row])) continue;
    dropped.add(row);
    needed.add(indices[row]);
  }
  return [...dropped];
}

/** Returns what picks, among eligible rows, enough to cover them. */
function createChooser({
  model,
  memory,
  recent,
  cover,
  maxRows,
}: GuardedInput): (eligible: number[]) => MemoryCandidate[] {
  const { width, columns } = cover;
  const { values, tags } = recent.rows;
  const { means, deviations } = model.scaling;
  const room = Math.max(0, (memory.capacity ?? Infinity) - memory.count);
  const redundant = room < maxRows ? redundantRows(memory, width) : [];
  const leastGap = (SPACING_SHARE * spacing(memory.values, width, 0.5)) ** 2;
  const nearest = nearestInMemory(cover, memory, values);

  function describe(row: number): Pick<MemoryCandidate, 'reason' | 'measures'> {
    const [own, held] = [values.subarray(row * width), memory.values.subarray(nearest.indices[row] * width)];
    const gap = (tag: number): number => Math.abs(own[tag] - held[tag]);
    const tag = columns.reduce((best, column) => (gap(column) > gap(best) ? column : best));
    const reading = (z: number): number => Number((means[tag] + z * deviations[tag]).toPrecision(4));
    return {
      reason: `${tags[tag]} was ${reading(own[tag])}, and ${reading(held[tag])} in the nearest conditions that the memory holds. The machine stayed healthy afterwards.`,
      measures: { Novelty: Math.sqrt(nearest.squared[row]) / cover.radius },
    };
  }

  return (eligible) => {
    const pool = gatherRows(values, width, eligible);
    const gaps = nearestNeighbours(pool, memory.values, width, 1).squared;
    const picked = farthestRows(pool, width, gaps, Math.min(maxRows, room + redundant.length), leastGap);
    return picked.map((place, rank) => ({
      row: eligible[place],
      ...describe(eligible[place]),
      ...(rank >= room && {
        replaces: { row: redundant[rank - room], reason: 'Another memory row is much like it.' },
      }),
    }));
  };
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

  const choose = createChooser(input);
  let candidates: MemoryCandidate[] = [];
  for (let round = 0; round < MAX_ROUNDS && eligible.length > 0; round++) {
    const chosen = choose(eligible);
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
  if (candidates.length === 0) refuse('add nothing that has proved healthy', () => true);
  for (const [why, rows] of refused) notice(`Of the rows in new conditions, ${rows} ${why}.`);
  return candidates;
}
