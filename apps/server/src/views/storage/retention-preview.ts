import type { EntityManager } from 'typeorm';
import {
  MOST_COUNTED,
  countSamplesBefore,
  countScoresBefore,
  tagsWithSamplesBefore,
} from '../../data/storage/expiring.repository.ts';
import { cutoffOf } from '../../data/timeseries/retention.repository.ts';
import { versionsTrainedOn } from '../../modelling/versions/trained-on.repository.ts';
import { WATCHES_AS_SCORE_SOURCE } from '../../monitoring/scoring/score-source.repository.ts';
import type { PreviewQuery, RetentionPreview } from './storage.schemas.ts';

const VERSIONS_NAMED = 5;

type SampleLoss = Omit<RetentionPreview, 'scores'>;
const NO_SAMPLE_LOSS: SampleLoss = { samples: null, versions: { count: 0, live: 0, first: [] } };

async function sampleLoss(manager: EntityManager, before: Date): Promise<SampleLoss> {
  const tags = await tagsWithSamplesBefore(manager, before);
  if (tags.length === 0) return NO_SAMPLE_LOSS;
  const [tagIds, oldest] = [tags.map(({ id }) => id), tags[0].firstSampleAt];
  const count = await countSamplesBefore(manager, tagIds, before);
  const versions = await versionsTrainedOn(manager, tagIds, { from: oldest, to: before });
  return {
    samples: {
      before,
      oldest,
      count,
      more: count === MOST_COUNTED,
      tags: tags.length,
      emptiedTags: tags.filter(({ isEmptied }) => isEmptied).length,
    },
    versions: {
      count: versions.length,
      live: versions.filter(({ state }) => state === 'live').length,
      first: versions.slice(0, VERSIONS_NAMED),
    },
  };
}

async function scoreLoss(manager: EntityManager, before: Date): Promise<RetentionPreview['scores']> {
  const count = await countScoresBefore(manager, await WATCHES_AS_SCORE_SOURCE.versionIds(manager), before);
  return count > 0 ? { before, count, more: count === MOST_COUNTED } : null;
}

/** What this retention would delete if it were in force now. */
export async function previewRetention(
  manager: EntityManager,
  { keepSamplesDays, keepScoresDays }: PreviewQuery,
): Promise<RetentionPreview> {
  return {
    ...(keepSamplesDays ? await sampleLoss(manager, cutoffOf(keepSamplesDays)) : NO_SAMPLE_LOSS),
    scores: keepScoresDays ? await scoreLoss(manager, cutoffOf(keepScoresDays)) : null,
  };
}

/** A sentence for whoever has not confirmed it. Nothing where nothing would be deleted. */
export function describeLoss({ samples, scores, versions }: RetentionPreview): string | undefined {
  const lost = Object.entries({ samples, scores }).flatMap(([kind, loss]) =>
    loss ? `the ${kind} before ${loss.before.toISOString().slice(0, 10)}` : [],
  );
  if (lost.length === 0) return undefined;
  const trained = `${versions.count} ${versions.count === 1 ? 'version' : 'versions'}`;
  const consequence =
    versions.count > 0 ? `, and ${trained} trained on that time could no longer be reproduced` : '';
  return `This would delete ${lost.join(' and ')} for good${consequence}.`;
}
