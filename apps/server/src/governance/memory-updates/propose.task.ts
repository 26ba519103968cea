import {
  type MemoryProposal,
  type MemorySettings,
  applyMemoryUpdate,
  decodeModel,
  proposeMemoryUpdate,
} from '@prodrome/engine';
import type { Rows } from '@prodrome/sdk';
import { defineTask } from '../../platform/compute/task.ts';
import type { AnnotatedRange } from '../../modelling/versions/version.entity.ts';
import { inMs, sensitivityOutside, rangeOf } from '../learning/healthy-sensitivity.ts';
import type { MemoryUpdate } from '../learning/memory-update.entity.ts';

interface Request {
  readonly file: Uint8Array;
  /** That of the last version that a person approved, if it is another. */
  readonly approvedFile?: Uint8Array;
  readonly rows: Rows;
  readonly barred: readonly AnnotatedRange[];
  readonly seen: readonly AnnotatedRange[];
  readonly vouched?: AnnotatedRange;
  readonly settings: MemorySettings;
}

export default defineTask<Request, { proposal: MemoryProposal; sensitivity: MemoryUpdate['sensitivity'] }>(
  import.meta.url,
  async ({ file, approvedFile, rows, barred, seen, vouched, settings }, { detectors, progress }) => {
    const model = decodeModel(file);
    const detector = (await detectors()).get(model.detector.id);
    const proposal = proposeMemoryUpdate(detector, model, {
      rows,
      settings,
      barred: inMs(barred),
      approved: approvedFile && decodeModel(approvedFile),
      vouched: vouched && inMs([vouched]),
    });
    const { candidates } = proposal;
    if (candidates.length === 0) return { proposal, sensitivity: { before: null, after: null } };
    progress(0.5);
    const unfit = [...inMs([...barred, ...seen]), rangeOf(candidates)];
    const [before, after] = [model, applyMemoryUpdate(detector, model, candidates)].map((each) =>
      sensitivityOutside(detector, each, rows, unfit),
    );
    return { proposal, sensitivity: { before, after } };
  },
);
