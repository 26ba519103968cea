import type { Answers } from './answers.ts';
import type { Api } from './api.ts';
import type { Plant } from './plant.ts';

export interface Recording {
  readonly plant: Plant;
  /** What the release answered at the moment of the backup. */
  readonly stored: Answers;
  /** What it answered once the upload that waited was stored, and the next rows were scored. */
  readonly resumed: Answers;
}

/** Call it before any worker runs, since a worker discards a draft that is a week old. */
export const storeDraft = (api: Api, { draftId }: Plant): Promise<unknown> =>
  api.post(`imports/${draftId}/store`);

export const scoreNextRows = (api: Api, { modelId, nextRows }: Plant): Promise<void> =>
  api.feed(modelId, nextRows);
