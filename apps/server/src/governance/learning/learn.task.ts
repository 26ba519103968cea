import { type AcceptedRow, type SensitivityReport, applyMemoryUpdate, decodeModel } from '@prodrome/engine';
import type { Rows, TimeRange } from '@prodrome/sdk';
import { defineTask } from '../../platform/compute/task.ts';
import { type Trained, sha256, toTrained } from '../../modelling/versions/trained.ts';
import { sensitivityOutside } from './healthy-sensitivity.ts';

export interface Lesson {
  readonly file: Uint8Array;
  readonly fingerprint: string;
  readonly accepted: readonly AcceptedRow[];
  /** The child's sensitivity if it is known, or else the rows on which to measure it. */
  readonly sensitivity: { known: SensitivityReport | null } | { rows: Rows; unfit: TimeRange[] };
}

export default defineTask<Lesson, Trained>(
  import.meta.url,
  async ({ file, fingerprint, accepted, sensitivity: given }, { detectors }) => {
    const parent = decodeModel(file);
    const detector = (await detectors()).get(parent.detector.id);
    const child = applyMemoryUpdate(detector, parent, accepted);
    const sensitivity =
      'known' in given ? given.known : sensitivityOutside(detector, child, given.rows, given.unfit);
    const learned = accepted.map(({ time, values }) => [time, values]);
    return toTrained(
      detector,
      { ...child, report: { ...child.report, sensitivity } },
      sha256(JSON.stringify([fingerprint, learned])),
    );
  },
);
