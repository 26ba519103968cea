import { ROW_STATUSES, TAG_STATUSES } from '@prodrome/engine';
import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import { chartTimes, chartValues } from '../../../data/samples/samples.schemas.ts';
import type { Incident } from '../records/incident.entity.ts';
import { type TagFacts, versionFacts } from '../records/version-facts.ts';
import { departureRow, inBands } from './departure.ts';
import { type EvidenceRow, evidenceStepMs, evidenceVersions, readEvidence } from './evidence.repository.ts';

const MAX_WATCHED_TAGS = 24;
const MAX_CONTEXT_TAGS = 6;

const evidenceTag = z
  .object({
    tag: z.string(),
    label: z.string(),
    unit: z.string(),
    context: z.boolean().describe('It describes the conditions, such as load, and is not itself watched.'),
    band: z
      .object({ low: z.number(), high: z.number() })
      .nullable()
      .describe('Add to expected for the healthy band.'),
    limits: z
      .object({ low: z.number().nullable(), high: z.number().nullable() })
      .describe('Engineering limits.'),
    leftBandAt: z.number().nullable().describe('When it left its healthy band, in milliseconds since 1970.'),
    actual: chartValues,
    expected: chartValues,
    bands: chartValues.describe('Actual less expected, where the edges of the healthy band are -1 and 1.'),
  })
  .meta({ id: 'EvidenceTag' });

export const evidenceSchema = z
  .object({
    stepMs: z
      .number()
      .describe('The time for which one row stands. Of each step, the highest score is kept.'),
    intervalMs: z.number(),
    times: chartTimes,
    score: chartValues,
    limit: chartValues,
    alarm: z.array(z.boolean()),
    status: z.array(z.enum(ROW_STATUSES)),
    tags: z
      .array(evidenceTag)
      .describe('The contributing tags in their order, then others, then the context.'),
    tagsLeftOut: z.int(),
  })
  .meta({ id: 'Evidence' });
export type Evidence = z.output<typeof evidenceSchema>;

const rounded = (value: number | null, digits = 7): number | null =>
  value && Number(value.toPrecision(digits));

export async function evidenceOf(manager: EntityManager, incident: Incident): Promise<Evidence> {
  const versionIds = new Set([incident.versionId, ...(await evidenceVersions(manager, incident.id))]);
  const versions = await Promise.all(
    [...versionIds].map(async (id) => ({ id, ...(await versionFacts(manager, id)) })),
  );
  const all = [
    ...Map.groupBy(
      versions.flatMap(({ tags }) => tags),
      ({ tag }) => tag,
    ).values(),
  ].map(([first]) => first);
  const shown = chooseTags(all, incident);

  const rows: (EvidenceRow & { facts: (TagFacts | undefined)[] })[] = [];
  for (const { id, tags } of versions) {
    const columns = shown.map(({ tag }) => tags.findIndex((each) => each.tag === tag));
    const facts = columns.map((column) => tags[column]);
    for (const row of await readEvidence(manager, incident.id, id, columns)) rows.push({ ...row, facts });
  }
  rows.sort((a, b) => a.time - b.time);
  const first = rows.findIndex(({ time }) => time >= incident.startedAt.getTime());
  const last = rows.findLastIndex(({ time }) => time <= incident.lastAlarmAt.getTime());

  const { intervalMs } = versions[0];
  return {
    stepMs: evidenceStepMs(incident, { intervalMs }),
    intervalMs,
    times: rows.map(({ time }) => time),
    score: rows.map(({ score }) => rounded(score)),
    limit: rows.map(({ limit }) => rounded(limit)),
    alarm: rows.map(({ alarm }) => alarm),
    status: rows.map(({ status }) => ROW_STATUSES[status]),
    tagsLeftOut: all.length - shown.length,
    tags: shown.map(({ tag, label, unit, role, band, limits }, column) => {
      const bands = rows.map(({ status, tagStatus, actual, expected, facts }) =>
        isJudged(status, tagStatus[column])
          ? rounded(inBands(actual[column], expected[column], facts[column]?.band ?? null), 3)
          : null,
      );
      const departure = departureRow(bands, first, last);
      return {
        ...{ tag, label, unit, band, limits, bands },
        context: role !== 'watched',
        leftBandAt: departure === null ? null : rows[departure].time,
        actual: rows.map(({ actual }) => rounded(actual[column])),
        expected: rows.map(({ expected }) => rounded(expected[column])),
      };
    }),
  };
}

const isJudged = (status: number, tagStatus: number | null): boolean =>
  ['ok', 'degraded'].includes(ROW_STATUSES[status]) &&
  !['missing', 'stuck'].includes(TAG_STATUSES[tagStatus ?? 0]);

function chooseTags(all: readonly TagFacts[], { contributions }: Incident): TagFacts[] {
  const leading = contributions.flatMap(({ tag }) => all.filter((each) => each.tag === tag));
  const others = (...roles: TagFacts['role'][]): TagFacts[] =>
    roles.flatMap((role) => all.filter((each) => each.role === role && !leading.includes(each)));
  return [
    ...[...leading, ...others('watched')].slice(0, MAX_WATCHED_TAGS),
    ...others('context', 'unused').slice(0, MAX_CONTEXT_TAGS),
  ];
}
