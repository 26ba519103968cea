import {
  ROW_STATUSES,
  type ScoringState,
  type TagAlarm,
  type TrainedModel,
  decodeData,
  decodeModel,
  encodeData,
  scoreRows,
} from '@prodrome/engine';
import { type Rows, pickTags } from '@prodrome/sdk';
import { LRUCache } from 'lru-cache';
import { defineTask } from '../../platform/compute/task.ts';
import { type ScoreLiterals, toScoreLiterals } from '../../data/timeseries/score-columns.ts';
import type { ScoreLayout } from '../../data/timeseries/score-source.ts';
import type { LatestScore } from './watch.entity.ts';

export interface ScoreRequest {
  readonly versionId: string;
  /** Sent only when the thread has asked for it. */
  readonly file?: Uint8Array;
  readonly rows: Rows;
  readonly state: Uint8Array | null;
  readonly scales: ScoreLayout['scales'];
}

export interface ScoredChunk {
  readonly literals: ScoreLiterals;
  readonly alarms: TagAlarm[];
  readonly latest: LatestScore;
  readonly state: Uint8Array;
}

/** Versions never change, so a cached one is never stale. */
let models: LRUCache<string, TrainedModel> | undefined;

export default defineTask<ScoreRequest, ScoredChunk | 'send the file'>(
  import.meta.url,
  async ({ versionId, file, rows, state, scales }, { detectors, cacheBytes }) => {
    models ??= new LRUCache({ maxSize: cacheBytes });
    const model = file ? decodeModel(file) : models.get(versionId);
    if (!model) return 'send the file';
    if (file) models.set(versionId, model, { size: file.length });

    const detector = (await detectors()).get(model.detector.id);
    const scored = scoreRows(detector, model, rows, state ? (decodeData(state) as ScoringState) : undefined);
    const { sight } = scored;
    const last = scored.count - 1;
    const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
    return {
      literals: toScoreLiterals(pickTags(rows, model.tags), scored, scales),
      alarms: scored.tagAlarms,
      state: encodeData(scored.state),
      latest: {
        time: new Date(scored.times[last]).toISOString(),
        score: finite(scored.score[last]),
        limit: finite(scored.limit[last]),
        alarm: scored.alarm[last] === 1,
        status: ROW_STATUSES[scored.status[last]],
        tagIssues: scored.tagIssues
          .filter(({ current }) => current)
          .map(({ tag, status }) => ({ tag, status })),
        ...((sight.unjudged || sight.tagsOut.length > 0) && { sight }),
      },
    };
  },
);
