import { z } from 'zod';
import { criticalitySchema } from '../../../core/assets/assets.schemas.ts';
import { pageOf, pageQuery } from '../../../platform/database/paging.ts';
import { flagInput, timeInput, timeOutput, timeRangeOutput } from '../../../platform/http/schemas.ts';
import { INTERRUPTIONS, KINDS, STATES, VERDICTS } from './incident.entity.ts';
import { ACTIONS } from './workflow.ts';

export const verdictSchema = z.enum(VERDICTS).meta({ id: 'Verdict' });

const stateSchema = z.enum(STATES).meta({ id: 'IncidentState' });
const kindSchema = z.enum(KINDS).meta({
  id: 'IncidentKind',
  description: '`outside-range` asks for the model to be taught. A `change` is harmless, and calls nobody.',
});
export const interruptionSchema = z.enum(INTERRUPTIONS).meta({ id: 'Interruption' });
const levelSchema = z.enum(['warning', 'alarm']);

export const contributionSchema = z
  .object({
    tag: z.string(),
    label: z.string().describe("The tag's description, or else its name."),
    unit: z.string(),
    direction: z.enum(['high', 'low']),
    share: z.number().describe('From 0 to 1.'),
    deviation: z.number().describe("Mean of actual less expected, in the tag's unit."),
    actual: z.number().nullable(),
    expected: z.number().nullable(),
    since: timeOutput.nullable().describe('When it first left its healthy band.'),
    timeToLimit: z
      .object({ limit: z.number(), earliestMs: z.number(), latestMs: z.number() })
      .nullable()
      .describe('Counted from lastAlarmAt.'),
  })
  .meta({ id: 'Contribution' });

export const incidentSchema = z
  .object({
    id: z.uuid(),
    number: z.int(),
    kind: kindSchema,
    title: z.string().describe('What is wrong now.'),
    summary: z.string().describe("What happened, in a sentence. Its times are in the site's zone."),
    assetId: z.uuid(),
    assetName: z.string(),
    criticality: criticalitySchema.describe("Its machine's."),
    modelId: z.uuid(),
    modelName: z.string(),
    versionId: z.uuid().describe('The version that raised it.'),
    versionNumber: z.int(),
    groupId: z.uuid().describe('Shared by the incidents of models that alarmed together on one machine.'),
    groupSize: z.int(),
    event: z
      .object({
        id: z.uuid().describe('That of its first incident.'),
        unitName: z.string().nullable(),
        machines: z.int(),
        startedAt: timeOutput,
      })
      .meta({ id: 'PlantEvent' })
      .nullable()
      .describe('Set where other machines of its unit went into alarm with it.'),
    createdAt: timeOutput,
    startedAt: timeOutput,
    endedAt: timeOutput.nullable().describe('Null while the alarm holds.'),
    lastAlarmAt: timeOutput,
    episodeCount: z.int().describe('How many times the alarm came on.'),
    level: levelSchema,
    looksLike: z.enum(['process', 'sensor']),
    peakScore: z.number(),
    limit: z.number(),
    severity: z.number().describe('The peak score as a multiple of the limit.'),
    contributions: z.array(contributionSchema),
    tagsOut: z.array(z.string()),
    tagsPastLimit: z.array(z.string()).describe('Tags that have passed an engineering limit.'),
    interruption: interruptionSchema.nullable().describe('Why an alarm that holds cannot be judged.'),
    interruptedAt: timeOutput.nullable(),
    growth: z
      .number()
      .describe('The latest deviation over the mean: 1 is steady, 2 a straight ramp, 0 not in alarm.'),
    limitAt: timeOutput
      .nullable()
      .describe('The earliest time at which a tag in alarm reaches, or reached, its engineering limit.'),
    previousId: z
      .uuid()
      .nullable()
      .describe('The last incident before it with the same leading tag and direction.'),
    previousNumber: z.int().nullable(),
    retracted: z.boolean().describe('Scored again with late or corrected data, its time shows no alarm.'),
    state: stateSchema,
    revision: z.int().describe('Rises with each thing that a person does to it.'),
    actions: z.array(z.enum(ACTIONS).meta({ id: 'IncidentAction' })).describe('What you may do with it now.'),
    assigneeId: z.uuid().nullable(),
    assignee: z.string().nullable(),
    workOrder: z.string(),
    shelvedUntil: timeOutput.nullable(),
    worsened: z
      .boolean()
      .describe(
        'It got worse, or the machine stopped, after it was shelved or closed, and nobody has acted since.',
      ),
    acknowledgedAt: timeOutput.nullable(),
    closedAt: timeOutput.nullable(),
    closedBy: z.string().nullable(),
    verdict: verdictSchema.nullable(),
    failureMode: z.string(),
    actionTaken: z.string(),
    faultyTags: z.array(z.string()),
    verdictFrom: timeOutput.nullable(),
    verdictTo: timeOutput.nullable(),
    effect: z.string().describe('What the verdict did.'),
    effectJobId: z.uuid().nullable().describe('The job in which a new normal is proposed.'),
    barred: timeRangeOutput.nullable().describe('The time that a confirmed fault keeps out of training.'),
  })
  .meta({ id: 'Incident' });
export const incidentPage = pageOf(incidentSchema);

export const incidentFilters = z.object({
  assetId: z.uuid().optional().describe('Incidents on this asset or below it.'),
  modelId: z.uuid().optional(),
  versionId: z.uuid().optional(),
  groupId: z.uuid().optional(),
  assigneeId: z.uuid().optional(),
  previousId: z.uuid().optional(),
  kind: kindSchema.optional().describe('By default, all but harmless changes.'),
  state: stateSchema.optional(),
  verdict: verdictSchema.optional(),
  level: levelSchema.optional(),
  open: flagInput.optional().describe('Not closed.'),
  active: flagInput.optional().describe('The alarm still holds.'),
  shelved: flagInput.optional(),
  inbox: flagInput.optional().describe('Neither closed nor shelved, or worse since it was.'),
  retracted: flagInput.optional().describe('By default, those that late data closed unseen are left out.'),
  from: timeInput.optional().describe('In alarm at or after this time.'),
  to: timeInput.optional().describe('In alarm at or before this time.'),
  search: z
    .string()
    .max(200)
    .optional()
    .describe('Words in its number, tags, machine, model, work order, verdict or comments.'),
});
export type IncidentFilters = z.output<typeof incidentFilters>;

export const incidentsQuery = pageQuery.extend({
  ...incidentFilters.shape,
  eventId: z.uuid().optional().describe('The incidents of one event. The id of any of them will do.'),
  order: z
    .enum(['newest', 'urgent'])
    .optional()
    .describe(
      '`urgent` puts alarms that still hold first, and ranks by criticality, time to limit, growth and level. By default `newest`.',
    ),
});
export type IncidentsQuery = z.output<typeof incidentsQuery>;

export const incidentCountsSchema = z
  .object({
    all: z.int(),
    inbox: z.int(),
    unseen: z.int().describe('New, or worse since it was put aside.'),
    mine: z.int().describe('Open, and assigned to you.'),
    shelved: z.int(),
    closed: z.int(),
    blind: z.int().describe('Open blind spells. Only the asset and the model filter them.'),
    blindUnseen: z.int().describe('Those that nobody has acknowledged.'),
  })
  .meta({ id: 'IncidentCounts' });
export type IncidentCounts = z.output<typeof incidentCountsSchema>;

export const similarPage = pageOf(
  z
    .object({
      incident: incidentSchema,
      similarity: z.number().describe('From 0 to 1.'),
      sameMachine: z.boolean(),
    })
    .meta({ id: 'SimilarIncident' }),
);
