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
    tag: z.string().describe('The name of the tag that these values are of.'),
    label: z.string().describe("The tag's description, or else its name."),
    unit: z.string().describe('The unit of its values here. Empty if the tag has none.'),
    context: z.boolean().describe('It describes the conditions, such as load, and is not itself watched.'),
    band: z
      .object({
        low: z.number().describe("The lower edge, as an offset in the tag's unit."),
        high: z.number().describe("The upper edge, as an offset in the tag's unit."),
      })
      .nullable()
      .describe('Add it to `expected` for the healthy band. Null unless the tag is watched.'),
    limits: z
      .object({
        low: z.number().nullable().describe("The low one, in the tag's unit. Null if it has none."),
        high: z.number().nullable().describe("The high one, in the tag's unit. Null if it has none."),
      })
      .describe("The tag's limits, as the version knows them."),
    leftBandAt: z
      .number()
      .nullable()
      .describe('When it left its healthy band, in milliseconds since 1970. Null if it did not.'),
    actual: chartValues.describe('For each of `times`, what it read. Null where it had no good value.'),
    expected: chartValues.describe(
      'For each of `times`, what a healthy machine would have read. Null where there is no estimate.',
    ),
    bands: chartValues.describe(
      'For each of `times`, actual less expected, where the edges of the healthy band are -1 and 1. Null where it was not judged.',
    ),
  })
  .meta({ id: 'EvidenceTag' });

export const evidenceSchema = z
  .object({
    stepMs: z
      .number()
      .describe(
        'The milliseconds for which one row stands. Of each step, the row with the highest score is kept.',
      ),
    intervalMs: z.number().describe("The time between the model's rows, in milliseconds."),
    times: chartTimes.describe('The time of each kept row, in milliseconds since 1970.'),
    score: chartValues.describe(
      'For each of `times`, the score; higher is worse. Null where the row was not scored.',
    ),
    limit: chartValues.describe('For each of `times`, the alarm threshold. Null where there was none.'),
    alarm: z.array(z.boolean()).describe('For each of `times`, whether the alarm rule held.'),
    status: z
      .array(z.enum(ROW_STATUSES))
      .describe("For each of `times`, whether the row could be judged, as a score's `status` says."),
    tags: z
      .array(evidenceTag)
      .describe('The contributing tags in their order, then others, then the context.'),
    tagsLeftOut: z.int().describe('How many more tags the model has than are given here.'),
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
