import { type RowRange, pickTags, sliceRows } from '@prodrome/sdk';
import { simulateScenario } from '../plant/scenario.ts';
import { HOUR, MINUTE } from '../time.ts';
import type { Example } from './example.ts';

const INTERVAL = 10 * MINUTE;
const TRAIN_ROWS = 1540;
const NEW_LOAD_MW = 135;
const BEARING = 'U1.IDF.FRONT_BRG_TEMP';
const PAPER_TAGS = [
  'MOTOR_POWER',
  'OUTLET_PRESS',
  'FRONT_BRG_TEMP',
  'FRONT_VIB_H',
  'FRONT_VIB_V',
  'REAR_VIB_H',
  'REAR_VIB_V',
].map((signal) => `U1.IDF.${signal}`);

export interface FanOptions {
  /** Rows of `test`. The default is the paper's 260. */
  readonly testRows?: number;
  /** The row of `test` at which the bearing starts to drift. The default is the paper's 20. */
  readonly faultStart?: number;
  /** °C added for each row. The default is the paper's 0.06; 0 leaves the fan healthy. */
  readonly driftPerRow?: number;
  /** Rows of `test` in which the unit runs at a load below any in training. */
  readonly newLoad?: readonly RowRange[];
  /** Adds gas flow and ambient temperature, which the paper does not have, as the context tags. */
  readonly withContext?: boolean;
  readonly seed?: number;
}

export interface FanExample extends Example {
  /** Gas flow and ambient temperature where asked for; otherwise the motor power, which stands for load. */
  readonly contextTags: readonly string[];
  readonly faultTag: string;
}

/**
 * A stand-in for the fan of Guo et al., whose data is not public: the demo fan with their seven tags, a row every
 * ten minutes. `train` is their 1,400 rows for the memory and 140 for the limit.
 */
export function fanExample(options: FanOptions = {}): FanExample {
  const { testRows = 260, faultStart = 20, driftPerRow = 0.06, newLoad = [], withContext, seed } = options;
  const hourOf = (testRow: number): number => ((TRAIN_ROWS + testRow) * INTERVAL) / HOUR;
  const { equipment, rows: all } = simulateScenario({
    kind: 'fan',
    hours: Math.ceil(hourOf(testRows)),
    intervalMs: INTERVAL,
    seed,
    loadRanges: newLoad.map(({ start, end }) => ({
      fromHour: hourOf(start),
      toHour: hourOf(end),
      megawatts: NEW_LOAD_MW,
    })),
  });
  const contextTags = withContext ? equipment.model.contextTags : PAPER_TAGS.slice(0, 1);
  const rows = pickTags(all, withContext ? [...contextTags, ...PAPER_TAGS] : PAPER_TAGS);
  const test = { ...sliceRows(rows, TRAIN_ROWS, TRAIN_ROWS + testRows), segmentStarts: [0] };
  const column = rows.tags.indexOf(BEARING);
  for (let row = faultStart; row < testRows; row++) {
    test.values[row * rows.tags.length + column] += driftPerRow * (row - faultStart + 1);
  }
  return { train: sliceRows(rows, 0, TRAIN_ROWS), test, faultStart, contextTags, faultTag: BEARING };
}
