import { pickTags, type Rows } from '@prodrome/sdk';
import type { ScoringModel } from '../model.ts';
import { unwrapAngles } from '../prepare/angles.ts';
import { newDetectState, toDetectorInput } from './detect.ts';
import { newScreenState, screenRows } from './screen.ts';

export interface UsableRows {
  /** Z-scored, with the detector's tags. `filled` marks the values that are estimates. */
  readonly rows: Rows & { readonly filled: Uint8Array };
  /** Each row's position in the given rows. */
  readonly sources: Int32Array;
  /** For each given row, a position in ROW_STATUSES. */
  readonly status: Uint8Array;
}

/** The rows as the detector would see them in scoring, those outside the trained range included. */
export function usableRows(model: ScoringModel, given: Rows): UsableRows {
  const rows = unwrapAngles(pickTags(given, model.tags), model.profiles);
  const screened = screenRows(model, rows, newScreenState(model));
  const input = toDetectorInput(model, rows, screened, newDetectState());
  return { rows: input.rows, sources: input.sources, status: screened.status };
}
