import { scoreRows, trainModel } from '@prodrome/engine';
import { sliceRows } from '@prodrome/sdk';
import { type EquipmentKind, type FaultKind, simulateScenario } from '@prodrome/simulator';
import { type Case, type Figure, detectorOf } from './figure.ts';

const TRAIN_HOURS = 120;
const ROWS_AN_HOUR = 6;
const RANKED = 3;

interface Machine {
  readonly kind: EquipmentKind;
  readonly faults: readonly FaultKind[];
}

const MACHINES: Machine[] = [
  { kind: 'boiler', faults: ['tube-leak'] },
  { kind: 'mill', faults: ['separator-fault', 'wet-coal'] },
];

/** For each fault, whether each of the longest incident's leading tags was truly moved, and that way. */
function rankings(id: string, { kind, faults }: Machine, seed: number): boolean[][] {
  const detector = detectorOf(id);
  const trainRows = TRAIN_HOURS * ROWS_AN_HOUR;
  const scenarios = faults.map((fault) =>
    simulateScenario({
      kind,
      seed,
      hours: TRAIN_HOURS + 24,
      intervalMs: 3_600_000 / ROWS_AN_HOUR,
      faults: [{ kind: fault, fromHour: TRAIN_HOURS + 6 }],
    }),
  );
  const settings = { seed, contextTags: scenarios[0].equipment.model.contextTags };
  const model = trainModel({
    detector,
    settings,
    rows: sliceRows(scenarios[0].rows, 0, trainRows),
    sensitivity: false,
  });
  return scenarios.map(({ rows, faults: [{ disturbed }] }) => {
    const { alarms } = scoreRows(detector, model, sliceRows(rows, trainRows, rows.count));
    const leading = alarms.toSorted((a, b) => b.rows - a.rows).at(0)?.contributions ?? [];
    return Array.from({ length: RANKED }, (_, rank) =>
      disturbed.some(
        ({ tag, direction }) => tag === leading[rank]?.tag && direction === leading[rank].direction,
      ),
    );
  });
}

function runMethod(id: string, machine: Machine, seeds: readonly number[]): Figure[] {
  const runs = seeds.map((seed) => rankings(id, machine, seed));
  return machine.faults.map((fault, at) => {
    const first = runs.filter((run) => run[at][0]).length;
    const all = runs.filter((run) => run[at].every(Boolean)).length;
    return {
      method: id,
      measure: `${fault}: runs with the first tag right, and all ${RANKED}`,
      ours: `${first} and ${all} of ${runs.length}`,
      target: { text: 'first always', isMet: first === runs.length },
    };
  });
}

export const diagnosis: Case = {
  title: 'Naming the tags that moved (boiler and mill papers), on simulated stand-ins',
  run: (seeds) =>
    ['aakr', 'svr'].flatMap((id) => MACHINES.flatMap((machine) => runMethod(id, machine, seeds))),
};
