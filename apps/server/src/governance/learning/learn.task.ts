import {
  type AcceptedRow,
  type Level,
  type SensitivityReport,
  applyMemoryUpdate,
  decodeModel,
  shiftLevels,
} from '@prodrome/engine';
import type { Rows, TimeRange } from '@prodrome/sdk';
import { defineTask } from '../../platform/compute/task.ts';
import { type Trained, sha256, toTrained } from '../../modelling/versions/trained.ts';
import { sensitivityOutside } from './healthy-sensitivity.ts';

export interface LearnRequest {
  readonly file: Uint8Array;
  readonly fingerprint: string;
  readonly levels?: readonly Level[];
  readonly accepted: readonly AcceptedRow[];
  /** The child's sensitivity if it is known, or else the rows on which to measure it. */
  readonly sensitivity: { known: SensitivityReport | null } | { rows: Rows; unfit: TimeRange[] };
}

export default defineTask<LearnRequest, Trained>(
  import.meta.url,
  async ({ file, fingerprint, levels, accepted, sensitivity: given }, { detectors }) => {
    const parent = decodeModel(file);
    const detector = (await detectors()).get(parent.detector.id);
    const moved = levels ? shiftLevels(parent, levels) : parent;
    const child = accepted.length > 0 ? applyMemoryUpdate(detector, moved, accepted) : moved;
    const sensitivity =
      'known' in given ? given.known : sensitivityOutside(detector, child, given.rows, given.unfit);
    const learned = accepted.map(({ time, values }) => [time, values]);
    return toTrained(
      detector,
      { ...child, report: { ...child.report, sensitivity } },
      sha256(JSON.stringify([fingerprint, learned, ...(levels ?? [])])),
    );
  },
);
