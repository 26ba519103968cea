import {
  evaluateScores,
  poolEvaluations,
  quoteTag,
  type ScoredRows,
  type TrainedModel,
} from '@prodrome/engine';
import { sliceRows, type Detector, type Rows } from '@prodrome/sdk';
import {
  simulateScenario,
  type Equipment,
  type EquipmentKind,
  type FaultKind,
  type ScenarioOptions,
} from '@prodrome/simulator';
import { score, train, type Case } from './case.ts';

const ROWS_PER_HOUR = 60;
const TRAIN_HOURS = 5 * 24;
const HEALTHY_HOURS = 30 * 24;
/** After training, a tag dies, then a fault starts, then the run ends. */
const DEATH_HOUR = TRAIN_HOURS + 3;
const FAULT_HOUR = TRAIN_HOURS + 6;
const END_HOUR = FAULT_HOUR + 8;
const FAULT_ROW = (FAULT_HOUR - TRAIN_HOURS) * ROWS_PER_HOUR;

const FAULTS: readonly (readonly [EquipmentKind, FaultKind[]])[] = [
  ['boiler', ['tube-leak']],
  ['fan', ['bearing-heating']],
  ['mill', ['separator-fault', 'wet-coal']],
];

const afterTraining = (rows: Rows): Rows => sliceRows(rows, TRAIN_HOURS * ROWS_PER_HOUR, rows.count);

const faultOptions = (kind: EquipmentKind, fault: FaultKind, seed: number): ScenarioOptions => ({
  kind,
  seed,
  hours: END_HOUR,
  faults: [{ kind: fault, fromHour: FAULT_HOUR }],
});

/** With the model that the demo itself uses. */
function trainDemo(detector: Detector, { model }: Equipment, rows: Rows): TrainedModel {
  const { tag, above, settleMs } = model.running;
  const settings = {
    contextTags: model.contextTags,
    running: { condition: `${quoteTag(tag)} > ${above}`, settleMs },
  };
  return train(detector, sliceRows(rows, 0, TRAIN_HOURS * ROWS_PER_HOUR), settings);
}

/** The tags that lead the rows in alarm once the fault has begun. */
function blamedTags({ tags }: TrainedModel, { alarm, topTag }: ScoredRows): string[] {
  return Array.from(
    topTag.filter((_, row) => row >= FAULT_ROW && alarm[row] === 1),
    (tag) => tags[tag],
  );
}

/** Caught means an hour's rows in alarm that blame a tag which the fault really moves. */
const isCaught = (blamed: readonly string[], disturbed: readonly string[]): boolean =>
  blamed.filter((tag) => disturbed.includes(tag)).length >= ROWS_PER_HOUR;

function simulateFault(options: ScenarioOptions): { rows: Rows; disturbed: string[] } {
  const { rows, faults } = simulateScenario(options);
  return { rows: afterTraining(rows), disturbed: faults[0].disturbed.map(({ tag }) => tag) };
}

export const demo: Case = {
  name: 'demo',
  measures: 'caught, false a month',
  target: 'all, ≤ 1',
  async prepare({ seeds }) {
    const assets = seeds.flatMap((seed) =>
      FAULTS.map(([kind, faults]) => ({
        ...simulateScenario({ kind, seed, hours: TRAIN_HOURS + HEALTHY_HOURS }),
        runs: faults.map((fault) => simulateFault(faultOptions(kind, fault, seed))),
      })),
    );
    return (detector) => {
      const caught: boolean[] = [];
      const months = assets.map(({ equipment, rows, runs }) => {
        const model = trainDemo(detector, equipment, rows);
        for (const run of runs)
          caught.push(isCaught(blamedTags(model, score(detector, model, run.rows)), run.disturbed));
        const healthy = afterTraining(rows);
        return evaluateScores(score(detector, model, healthy), new Uint8Array(healthy.count));
      });
      const perMonth = poolEvaluations(months).falseIncidentsPerMonth ?? NaN;
      const text = `${caught.filter(Boolean).length}/${caught.length}, ${perMonth.toFixed(1)}`;
      return { text, isMet: caught.every(Boolean) && perMonth <= 1 };
    };
  },
};

/** Each tag but the fault's plainest, dead in each way. Zero in the running condition's tag is a stop by definition. */
function deathsOf(
  { model }: Equipment,
  plainest: string,
): { tag: string; reads: 'missing' | 'stuck' | 'zero' }[] {
  return model.tags
    .flatMap((tag) => (['missing', 'stuck', 'zero'] as const).map((reads) => ({ tag, reads })))
    .filter(({ tag, reads }) => tag !== plainest && !(tag === model.running.tag && reads === 'zero'));
}

export const deadTag: Case = {
  name: 'dead-tag',
  measures: 'caught, blamed',
  target: 'all, 0',
  async prepare({ seeds: [seed] }) {
    const assets = FAULTS.map(([kind, faults]) => {
      const { equipment, rows } = simulateScenario({ kind, seed, hours: TRAIN_HOURS });
      const runs = faults.flatMap((fault) => {
        const options = faultOptions(kind, fault, seed);
        return deathsOf(equipment, simulateFault(options).disturbed[0]).map((death) => ({
          dead: death.tag,
          ...simulateFault({ ...options, deadTags: [{ ...death, fromHour: DEATH_HOUR }] }),
        }));
      });
      return { equipment, rows, runs };
    });
    return (detector) => {
      const results = assets.flatMap(({ equipment, rows, runs }) => {
        const model = trainDemo(detector, equipment, rows);
        return runs.map((run) => {
          const blamed = blamedTags(model, score(detector, model, run.rows));
          return { isCaught: isCaught(blamed, run.disturbed), isBlamed: blamed.includes(run.dead) };
        });
      });
      const caught = results.filter((result) => result.isCaught).length;
      const blamed = results.filter((result) => result.isBlamed).length;
      return {
        text: `${caught}/${results.length}, ${blamed}`,
        isMet: caught === results.length && blamed === 0,
      };
    };
  },
};
