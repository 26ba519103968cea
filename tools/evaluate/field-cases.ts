import { MONTH_MS } from '@prodrome/engine';
import { median } from '@prodrome/numerics';
import { join } from 'node:path';
import { percent, score, train, type Case } from './case.ts';
import { read, readAll } from './labelled.ts';
import { readMachines, settingsOf } from './plant-folder.ts';
import { plantingsOf, tryPlantings } from './planting.ts';

interface FieldTrial {
  readonly name: string;
  /** Whether the context tags are named. */
  readonly isNamed: boolean;
  /** What the planted faults are multiplied by. */
  readonly scale: number;
  readonly mostCalls?: number;
  /** Of 60. */
  readonly leastCaught: number;
}

function fieldCase({ name, isNamed, scale, mostCalls = Infinity, leastCaught }: FieldTrial): Case {
  return {
    name,
    measures: 'calls a month, caught, median day',
    target: `${mostCalls < Infinity ? `≤ ${mostCalls}, ` : ''}≥ ${leastCaught}/60`,
    dataFolder: 'field',
    async prepare({ folder }) {
      const machines = await readMachines(join(folder, 'field'));
      const tests = await Promise.all(
        machines.map(async (machine) => (await read(machine.folder, 'test.csv.gz')).rows),
      );
      const months = tests.reduce(
        (sum, { times, count }) => sum + (times[count - 1] - times[0]) / MONTH_MS,
        0,
      );
      return (detector) => {
        const results = machines.map((machine, at) => {
          const model = train(detector, machine.healthy.rows, settingsOf(machine, isNamed));
          return tryPlantings(detector, model, tests[at], plantingsOf(tests[at], machine.planted, scale));
        });
        const calls = results.reduce((sum, result) => sum + result.calls.length, 0) / months;
        const days = results.flatMap((result) => result.days);
        const caught = days.filter((day) => !Number.isNaN(day));
        return {
          text: `${calls.toFixed(2)}, ${caught.length}/${days.length}, ${median(caught).toFixed(1)}`,
          isMet: calls <= mostCalls && caught.length / days.length >= leastCaught / 60,
        };
      };
    },
  };
}

export const field = fieldCase({ name: 'field', isNamed: true, scale: 1, mostCalls: 0.4, leastCaught: 53 });
export const fieldHalf = fieldCase({ name: 'field-half', isNamed: true, scale: 0.5, leastCaught: 40 });
export const fieldBare = fieldCase({
  name: 'field-bare',
  isNamed: false,
  scale: 1,
  mostCalls: 0.6,
  leastCaught: 48,
});

function rigCase(name: string, source: string, leastDetected: number, mostFalse: number): Case {
  return {
    name,
    measures: 'detected, false',
    target: `≥ ${100 * leastDetected}%, ≤ ${100 * mostFalse}%`,
    dataFolder: 'rigs',
    async prepare({ folder }) {
      const rigs = (await readMachines(join(folder, 'rigs'))).filter((rig) => rig.source === source);
      const runs = await Promise.all(rigs.map((rig) => readAll(rig.folder, /^run-/)));
      return (detector) => {
        const rows = rigs.flatMap((rig, at) => {
          const model = train(detector, rig.healthy.rows, settingsOf(rig, true));
          return runs[at].flatMap(({ rows: run, truth }) =>
            Array.from(score(detector, model, run).alarm, (alarm, row) => ({ alarm, truth: truth[row] })),
          );
        });
        // Every labelled row counts, whatever its status.
        const [wrong, detected] = [0, 1].map((truth) => {
          const own = rows.filter((row) => row.truth === truth);
          return own.filter(({ alarm }) => alarm).length / own.length;
        });
        return {
          text: `${percent(detected)}, ${percent(wrong)}`,
          isMet: detected >= leastDetected && wrong <= mostFalse,
        };
      };
    },
  };
}

export const cranfield = rigCase('cranfield', 'cranfield', 0.6, 0.1);
export const cracker = rigCase('cracker', 'fccu', 0.95, 0.02);
