import {
  type Level,
  type RunningSeen,
  type SensitivityReport,
  decodeModel,
  measureLevels,
  seeRunning,
  sensitivityReport,
  shiftLevels,
} from '@prodrome/engine';
import { sliceRows } from '@prodrome/sdk';
import { defineTask } from '../../platform/compute/task.ts';
import type { Collected } from './collecting.ts';

interface Request extends Collected {
  readonly file: Uint8Array;
  /** The first row that is kept back for the test. */
  readonly testFrom: number;
}

export interface LevelsTried {
  readonly levels: Level[];
  readonly after: RunningSeen;
  readonly sensitivity: SensitivityReport | null;
}

/** Measures new levels on the earlier rows, and tests them on the later. */
export default defineTask<Request, LevelsTried>(import.meta.url, async (request, { detectors }) => {
  const { file, rows, testFrom, among, countsRange } = request;
  const model = decodeModel(file);
  const detector = (await detectors()).get(model.detector.id);
  // The later half of them, since a move may have taken time to come to rest.
  const levels = measureLevels(detector, model, sliceRows(rows, Math.floor(testFrom / 2), testFrom), among);
  const child = shiftLevels(model, levels);
  const settled = sliceRows(rows, Math.floor(testFrom / 2), rows.count);
  return {
    levels,
    after: seeRunning(detector, child, settled, { from: Math.ceil(testFrom / 2), among, countsRange }),
    sensitivity: levels.length > 0 ? sensitivityReport(detector, child, rows) : null,
  };
});
