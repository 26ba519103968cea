import { decodeModel, incidentKindOf, scoreRows } from '@prodrome/engine';
import type { Rows } from '@prodrome/sdk';
import { defineTask } from '../../platform/compute/task.ts';

/** When, from a time on, the version first has a fault in alarm, as an incident would be dated. Earlier rows warm it up. */
export default defineTask<{ file: Uint8Array; rows: Rows; from: number }, number | null>(
  import.meta.url,
  async ({ file, rows, from }, { detectors }) => {
    const model = decodeModel(file);
    const { tagAlarms } = scoreRows((await detectors()).get(model.detector.id), model, rows);
    const first = tagAlarms.find((alarm) => incidentKindOf(alarm) === 'fault' && alarm.lastAlarmAt >= from);
    return first ? Math.max(from, first.start) : null;
  },
);
