import { sliceRows } from '@prodrome/sdk';
import { simulateScenario } from '@prodrome/simulator';
import { toCsv, type workFolder } from './command.ts';

export const TRAIN_ROWS = 576;
/** In faulty.csv. */
export const FAULT_ROW = 72;

/** Four healthy days of a mill and one in which its separator fails, at ten minutes a row. */
export function writeMillFiles(folder: ReturnType<typeof workFolder>) {
  const {
    rows: simulated,
    labels,
    equipment,
  } = simulateScenario({
    kind: 'mill',
    hours: 120,
    intervalMs: 600_000,
    faults: [{ kind: 'separator-fault', fromHour: 108, growHours: 0.1 }],
  });
  const rows = { ...simulated, tags: equipment.tags.map(({ signal, unit }) => `${signal} (${unit})`) };
  const [healthy, faulty] = [sliceRows(rows, 0, TRAIN_ROWS), sliceRows(rows, TRAIN_ROWS, rows.count)];
  folder.write('healthy.csv', toCsv(healthy));
  folder.write('faulty.csv', toCsv(faulty));
  folder.write('whole.csv', toCsv(rows, { fault: labels }));
  return { healthy, faulty };
}
