import { z } from 'zod';
import { criticalitySchema } from '../../../core/assets/assets.schemas.ts';
import { pageOf, pageQuery, sortFields } from '../../../platform/database/paging.ts';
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
    tag: z.string().describe('The name of a tag that moved.'),
    label: z.string().describe("The tag's description, or else its name."),
    unit: z.string().describe('The unit of its values here. Empty if the tag has none.'),
    direction: z.enum(['high', 'low']).describe('Whether it read above or below its expected value.'),
    share: z.number().describe('Its part in the incident, from 0 to 1.'),
    deviation: z.number().describe("Mean of actual less expected, in the tag's unit."),
    actual: z
      .number()
      .nullable()
      .describe('What it read at the last row in alarm at which it was read. Null if that is not known.'),
    expected: z
      .number()
      .nullable()
      .describe('What a healthy machine would have read then. Null if that is not known.'),
    since: timeOutput.nullable().describe('When it first left its healthy band. Null if it has not.'),
    timeToLimit: z
      .object({
        limit: z.number().describe("The tag's limit that it is heading for, in its unit."),
        earliestMs: z.number().describe('The soonest that it may get there, in milliseconds.'),
        latestMs: z.number().describe('The latest that it should get there, in milliseconds.'),
      })
      .nullable()
      .describe(
        "When it will reach one of its limits, counted from the incident's `lastAlarmAt`. Null without a limit or a clear trend.",
      ),
  })
  .meta({ id: 'Contribution' });

export const incidentSchema = z
  .object({
    id: z.uuid().describe('Names this incident in `incidents/{id}`, and as an `incidentId`.'),
    number: z.int().describe('The short number by which people refer to it, unique in the plant.'),
    kind: kindSchema.describe(
      'A `fault` calls a person. `outside-range` asks for the model to be taught. A `change` is harmless, and calls nobody.',
    ),
    title: z.string().describe('What is wrong now.'),
    summary: z.string().describe("What happened, in a sentence. Its times are in the site's zone."),
    assetId: z.uuid().describe('The machine that has the problem.'),
    assetName: z.string().describe('That machine\'s name after its parent\'s, such as "Unit 1 / Boiler".'),
    criticality: criticalitySchema.describe('How much a failure of its machine would cost.'),
    modelId: z.uuid().describe('The model that raised it.'),
    modelName: z.string().describe('What that model is called.'),
    versionId: z.uuid().describe('The version that raised it.'),
    versionNumber: z.int().describe('The number, within the model, of the version that raised it.'),
    groupId: z.uuid().describe('Shared by the incidents of models that alarmed together on one machine.'),
    groupSize: z.int().describe('How many incidents share its `groupId`, itself included.'),
    event: z
      .object({
        id: z.uuid().describe("The id of the event's first incident. Use it as `eventId`."),
        unitName: z.string().nullable().describe('What the unit is called. Null if you may not see it.'),
        machines: z.int().describe('How many machines went into alarm together.'),
        startedAt: timeOutput.describe('When the first of them did.'),
      })
      .meta({ id: 'PlantEvent' })
      .nullable()
      .describe('The plant event, where other machines of its unit went into alarm with it. Otherwise null.'),
    createdAt: timeOutput.describe(
      'When Prodrome recorded it. With late data, that is well after `startedAt`.',
    ),
    startedAt: timeOutput.describe('The time in the data at which its first alarm began.'),
    endedAt: timeOutput.nullable().describe('When its last alarm ended. Null while the alarm holds.'),
    lastAlarmAt: timeOutput.describe('The time of its latest row in alarm.'),
    episodeCount: z.int().describe('How many times the alarm came on.'),
    level: levelSchema.describe('The highest level that it has reached. `alarm` is the graver.'),
    looksLike: z
      .enum(['process', 'sensor'])
      .describe('`sensor` when the other tags agree with each other once the leading one is left out.'),
    peakScore: z.number().describe('Its highest score, judged against the alarm threshold of the time.'),
    limit: z.number().describe('The alarm threshold that `peakScore` is measured against.'),
    severity: z.number().describe('The peak score as a multiple of the alarm threshold, and at least 1.'),
    contributions: z.array(contributionSchema).describe('The tags that moved, the leading one first.'),
    tagsOut: z
      .array(z.string())
      .describe('The names of the tags that were missing or stuck at the last row in alarm.'),
    tagsPastLimit: z
      .array(z.string())
      .describe('The names of the tags that have passed one of their limits.'),
    interruption: interruptionSchema
      .nullable()
      .describe('Why an alarm that holds cannot be judged. Null if it can.'),
    interruptedAt: timeOutput.nullable().describe('When that interruption began. Null if there is none.'),
    growth: z
      .number()
      .describe('The latest deviation over the mean: 1 is steady, 2 a straight ramp, 0 not in alarm.'),
    limitAt: timeOutput
      .nullable()
      .describe(
        'The earliest time at which a tag in alarm reaches, or reached, one of its limits. Null if none is foreseen.',
      ),
    previousId: z
      .uuid()
      .nullable()
      .describe(
        'The last incident before it with the same leading tag and direction. Null if there is none.',
      ),
    previousNumber: z.int().nullable().describe("That earlier incident's number. Null if there is none."),
    retracted: z.boolean().describe('Scored again with late or corrected data, its time shows no alarm.'),
    state: stateSchema.describe('How far its review has got. The alarm may hold in any state.'),
    revision: z.int().describe('Rises with each thing that a person does to it.'),
    actions: z.array(z.enum(ACTIONS).meta({ id: 'IncidentAction' })).describe('What you may do with it now.'),
    assigneeId: z.uuid().nullable().describe('The user who is to deal with it. Null if nobody is.'),
    assignee: z.string().nullable().describe("That user's name. Null if nobody is assigned."),
    workOrder: z.string().describe('Its number in your maintenance system. Empty if it has none.'),
    shelvedUntil: timeOutput
      .nullable()
      .describe('Until when it is kept out of the inbox. Null if it is not shelved.'),
    worsened: z
      .boolean()
      .describe(
        'It got worse, or the machine stopped, after it was shelved or closed, and nobody has acted since.',
      ),
    acknowledgedAt: timeOutput.nullable().describe('When someone first acted on it. Null if nobody has.'),
    closedAt: timeOutput.nullable().describe('When it was closed. Null while it is open.'),
    closedBy: z.string().nullable().describe('Who closed it. Null while it is open.'),
    verdict: verdictSchema.nullable().describe('What the review found it to be. Null if it has no verdict.'),
    failureMode: z.string().describe('What failed, as the verdict says. May be empty.'),
    actionTaken: z.string().describe('What was found and done, as the verdict says. May be empty.'),
    faultyTags: z
      .array(z.string())
      .describe('The names of the sensors that a verdict of sensor fault blames.'),
    verdictFrom: timeOutput
      .nullable()
      .describe('When the reviewer says that it began. Null follows the first alarm.'),
    verdictTo: timeOutput
      .nullable()
      .describe('When the reviewer says that it ended. Null follows the last alarm.'),
    effect: z.string().describe('What the verdict did, in words. May be empty.'),
    effectJobId: z
      .uuid()
      .nullable()
      .describe('The job in which a new normal is proposed. Null if the verdict started none.'),
    barred: timeRangeOutput
      .nullable()
      .describe('The time that a confirmed fault keeps out of training. Null under any other verdict.'),
  })
  .meta({ id: 'Incident' });
export const incidentPage = pageOf(incidentSchema);

export const incidentFilters = z.object({
  assetId: z.uuid().optional().describe('Incidents on this asset or below it.'),
  modelId: z.uuid().optional().describe('Only incidents that this model raised.'),
  versionId: z.uuid().optional().describe('Only incidents that this version raised.'),
  groupId: z.uuid().optional().describe('Only the incidents that share this `groupId`.'),
  assigneeId: z.uuid().optional().describe('Only incidents assigned to this user.'),
  previousId: z.uuid().optional().describe('Only incidents that repeat this earlier one.'),
  kind: kindSchema.optional().describe('Only incidents of this kind. By default, all but harmless changes.'),
  state: stateSchema.optional().describe('Only incidents whose review is in this state.'),
  verdict: verdictSchema.optional().describe('Only incidents with this verdict.'),
  level: levelSchema.optional().describe('Only incidents whose highest level is this one.'),
  open: flagInput.optional().describe('True for those that are not closed, false for those that are.'),
  active: flagInput.optional().describe('True for those whose alarm still holds, false for the rest.'),
  shelved: flagInput.optional().describe('True for those that are shelved now, false for the rest.'),
  inbox: flagInput
    .optional()
    .describe(
      'True for those that are neither closed nor shelved, or are worse since they were; false for the rest.',
    ),
  retracted: flagInput
    .optional()
    .describe(
      'True for those that late or corrected data has taken back, false for the rest. By default, only those that it closed unseen are left out.',
    ),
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
  ...sortFields(['asset', 'severity', 'limitAt', 'startedAt', 'state']),
  ...incidentFilters.shape,
  eventId: z.uuid().optional().describe('The incidents of one event. The id of any of them will do.'),
  order: z
    .enum(['newest', 'urgent'])
    .optional()
    .describe(
      '`urgent` puts alarms that still hold first, and ranks by criticality, time to limit, growth and level. By default `newest`. `sort` takes its place.',
    ),
});
export type IncidentsQuery = z.output<typeof incidentsQuery>;

export const incidentCountsSchema = z
  .object({
    all: z.int().describe('How many incidents pass the filters.'),
    inbox: z.int().describe('How many of them are neither closed nor shelved, or are worse since they were.'),
    unseen: z.int().describe('How many are new, or worse since they were put aside.'),
    mine: z.int().describe('How many are open, and assigned to you.'),
    shelved: z.int().describe('How many are shelved now.'),
    closed: z.int().describe('How many have been closed.'),
    blind: z.int().describe('How many blind spells still last. Only the asset and the model filter them.'),
    blindUnseen: z.int().describe('How many of those nobody has acknowledged.'),
  })
  .meta({ id: 'IncidentCounts' });
export type IncidentCounts = z.output<typeof incidentCountsSchema>;

export const similarPage = pageOf(
  z
    .object({
      incident: incidentSchema.describe('An incident with a like pattern of tags and directions.'),
      similarity: z.number().describe('How alike the two patterns are, from 0 to 1.'),
      sameMachine: z.boolean().describe('True if it was on this machine, false if on a sister.'),
    })
    .meta({ id: 'SimilarIncident' }),
);
