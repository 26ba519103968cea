import { BadRequestException } from '@nestjs/common';
import { ROW_STATUSES, TAG_STATUSES } from '@prodrome/engine';
import type { EntityManager } from 'typeorm';
import { chartScores } from '../../data/timeseries/score-rollups.repository.ts';
import { scoredRange } from '../../data/timeseries/scores.repository.ts';
import { bucketsOf } from '../../data/timeseries/sql.ts';
import type { Version } from '../../modelling/versions/version.entity.ts';
import { toScoreLayout } from '../../modelling/versions/versions.repository.ts';
import { MAX_CHART_TAGS, type ScoreChart, type ScoreChartQuery } from './scores.schemas.ts';

/** A version's scores in buckets, with each tag against its expected value. */
export async function scoreChart(
  manager: EntityManager,
  version: Pick<Version, 'id' | 'source' | 'scales' | 'report'>,
  query: Omit<ScoreChartQuery, 'versionId'>,
): Promise<ScoreChart> {
  const { id, source, report } = version;
  const names = source.tags.map(({ name }) => name);
  const columns = (query.tags?.filter(Boolean) ?? names.slice(0, MAX_CHART_TAGS)).map((tag) => {
    if (!names.includes(tag)) throw new BadRequestException(`tags: this version has no tag "${tag}".`);
    return names.indexOf(tag);
  });
  const range = query.from && query.to ? undefined : await scoredRange(manager, id);
  const now = new Date();
  const buckets = bucketsOf(query.from ?? range?.from ?? now, query.to ?? range?.to ?? now, query.buckets);
  const { widthMs, rows } = await chartScores(manager, toScoreLayout(version), columns, buckets);
  return {
    bucketMs: widthMs,
    intervalMs: source.intervalMs,
    times: rows.map(({ time }) => time),
    score: rows.map(({ score }) => score),
    limit: rows.map(({ limit }) => limit),
    alarm: rows.map(({ alarm }) => alarm),
    status: rows.map(({ status }) => ROW_STATUSES[status]),
    tags: columns.map((column, index) => ({
      tag: names[column],
      unit: source.tags[column].unit,
      band: report.tags.find(({ tag }) => tag === names[column])?.band ?? null,
      min: rows.map(({ min }) => min[index]),
      mean: rows.map(({ mean }) => mean[index]),
      max: rows.map(({ max }) => max[index]),
      expected: rows.map(({ expected }) => expected[index]),
      contribution: rows.map(({ contribution }) => contribution[index]),
      status: rows.map(({ tagStatus }) => TAG_STATUSES[tagStatus[index]]),
    })),
  };
}
