import { z } from 'zod';
import { flagSchema, tagSensitivitySchema } from '../comparisons/comparisons.schemas.ts';
import { pageOf, pageQuery, sortFields } from '../../platform/database/paging.ts';
import { noteInput, timeOutput, timeRangeOutput } from '../../platform/http/schemas.ts';
import { UPDATE_STATUSES } from '../learning/memory-update.entity.ts';

const placedRow = z.object({
  time: z.number().describe('When it was measured, in milliseconds since 1970.'),
  values: z.array(z.number()).describe("In the order of `tags`, each in its tag's unit."),
  point: z
    .array(z.number())
    .describe('Its x and y on the map, whose axes are the two ways in which the memory varies most.'),
});

export const memoryMapSchema = z
  .object({
    tags: z.array(z.string()).describe('The names of the tags that the memory holds.'),
    count: z.int().describe('How many rows the memory holds. Of a large one, `rows` is an even sample.'),
    capacity: z
      .int()
      .nullable()
      .describe('The most rows that the memory may hold. Null if the detector sets no bound.'),
    axes: z
      .array(
        z.object({
          share: z
            .number()
            .describe("The share of the memory's variance that lies along this axis, from 0 to 1."),
          loadings: z
            .array(z.number())
            .describe('How much each tag weighs in this axis, in the order of `tags`.'),
        }),
      )
      .describe("The map's x and y axes: the memory's first two principal components."),
    rows: z
      .array(
        placedRow.extend({
          index: z.int().describe('Its position in the memory, from 0.'),
          learned: z.boolean().describe('Added since training.'),
        }),
      )
      .describe('The healthy rows that new rows are compared with.'),
  })
  .meta({ id: 'MemoryMap' });

const effect = z
  .object({
    coverage: z.number().describe('The share, from 0 to 1, that has a memory row in like conditions.'),
    overLimit: z.number().describe('The share, from 0 to 1, that scores over the alarm threshold.'),
    inAlarm: z.number().describe('The share, from 0 to 1, for which the alarm rule holds.'),
    outsideRange: z
      .number()
      .describe('The share, from 0 to 1, that is not watched because it lies outside the trained range.'),
  })
  .meta({ id: 'MemoryEffect', description: 'Shares of the examined running rows that are not barred.' });

export const memoryUpdateSchema = z
  .object({
    id: z.uuid().describe('Names this update in `memory-updates/{id}`.'),
    modelId: z.uuid().describe('The model that would learn the rows.'),
    assetId: z.uuid().describe('The machine that the model watches.'),
    versionId: z.uuid().describe('The version whose memory it would change.'),
    incidentId: z
      .uuid()
      .nullable()
      .describe('The incident, closed as a new normal, that asked for it. Null if none did.'),
    status: z
      .enum(UPDATE_STATUSES)
      .describe(
        'Only `proposed` can be decided. `empty` found nothing to learn; `withdrawn` gave way to a newer proposal, or lost the verdict behind it.',
      ),
    examined: timeRangeOutput.describe('The time that was searched for rows to learn.'),
    summary: z
      .object({
        policy: z
          .enum(['guarded', 'detector', 'vouched'])
          .describe(
            "Who chose the rows: `guarded` is the check that the machine stayed healthy afterwards, `detector` the detector's own rule, `vouched` a person's verdict of a new normal.",
          ),
        tags: z.array(z.string()).describe("The tags' names, in the order of each row's `values`."),
        adds: z.int().describe('How many rows it would add to the memory.'),
        drops: z.int().describe('How many memory rows would go to make room.'),
        before: effect.describe('How the version fares on the examined time as it is.'),
        after: effect.describe('How it would fare with every proposed row learned.'),
        drift: z
          .object({
            before: z.number().describe('As the version is, from 0 to 1.'),
            after: z.number().describe('With every proposed row learned.'),
            bound: z.number().describe("The most that the model's policy allows."),
          })
          .describe('The share of the memory that no person has approved.'),
        notices: z.array(z.string()).describe('Why rows were passed over, or why none was found.'),
      })
      .describe('What it proposes, and what difference that would make.'),
    acceptedRows: z
      .array(z.int())
      .describe('The positions in `candidates` that were accepted, from 0. Empty until then.'),
    childId: z.uuid().nullable().describe('The version that accepting it made. Null unless it was accepted.'),
    decidedBy: z.string().nullable().describe('Who accepted, rejected or withdrew it. Null if nobody has.'),
    decidedAt: timeOutput
      .nullable()
      .describe('When it was accepted, rejected or withdrawn. Null if it has not been.'),
    reason: z.string().describe('What was given as the ground for that decision. May be empty.'),
    createdBy: z.string().describe("Who asked for it: a person, or the system under the model's policy."),
    createdAt: timeOutput.describe('When it was proposed.'),
  })
  .meta({ id: 'MemoryUpdate' });
export const memoryUpdatePage = pageOf(memoryUpdateSchema);

const departure = z
  .object({
    tag: z.string().describe('The name by which the version knows the tag.'),
    label: z.string().describe("The tag's description, or else its name."),
    unit: z.string().describe('The unit of the four figures. Empty if the tag has none.'),
    direction: z.enum(['high', 'low']).describe('Which way it departed from what the model knows.'),
    low: z.number().describe('The lowest of the readings that departed.'),
    high: z.number().describe('The highest of them.'),
    trainedLow: z.number().describe('The lowest reading in training.'),
    trainedHigh: z.number().describe('The highest reading in training.'),
  })
  .meta({ id: 'MemoryDeparture' });

const period = z
  .object({
    from: timeOutput.describe('The time of its first row.'),
    to: timeOutput.describe('The time of its last row.'),
    rows: z.array(z.int()).describe('Its rows, as positions in `candidates`.'),
    finding: z.string().describe('What was new in it, in words.'),
    departures: z
      .array(departure)
      .describe('The same as figures, weightiest first. Empty if no one tag stands out.'),
  })
  .meta({ id: 'MemoryPeriod' });

export const updateDetailSchema = memoryUpdateSchema
  .extend({
    question: z.string().nullable().describe('What to ask the engineer. Null if there is nothing to learn.'),
    periods: z.array(period).describe('The rows, cut at their long pauses, in time order. At most 12.'),
    candidates: z
      .array(
        placedRow.extend({
          reason: z.string().describe('Why this row is worth learning, in words.'),
          dqi: z
            .object({
              sign: z.int().describe('The sign of the index: -1, 0 or 1.'),
              log10: z.number().describe('The base-10 logarithm of its size.'),
            })
            .describe('The data quality index, as sign and logarithm.'),
          measures: z
            .record(z.string(), z.number().nullable())
            .describe(
              'The figures by which it was chosen, by name, such as Novelty. Null is one that is not finite.',
            ),
          replaces: placedRow
            .extend({
              index: z.int().describe('Its position in the memory, from 0.'),
              reason: z.string().describe('Why the memory can do without it.'),
            })
            .nullable()
            .describe('The memory row that goes if this one is accepted. Null if there is room for both.'),
          barredBy: z
            .string()
            .nullable()
            .describe('Why it may no longer be learned, such as an incident since. Null if it may.'),
        }),
      )
      .describe('The rows proposed for learning, in time order.'),
    sensitivity: z
      .array(tagSensitivitySchema)
      .describe(
        'The smallest step caught in each tag, now (baseline) and with every row learned (candidate). Empty if it could not be measured.',
      ),
    flags: z.array(flagSchema).describe('Warnings to read before accepting.'),
  })
  .meta({ id: 'MemoryUpdateDetail' });

export const updatesQuery = pageQuery.extend({
  ...sortFields(['asset', 'status', 'createdAt']),
  search: z
    .string()
    .max(200)
    .optional()
    .describe("Part of a model's name, an asset's name or who proposed it."),
  assetId: z.uuid().optional().describe('Only updates on this asset or below it.'),
  modelId: z.uuid().optional().describe('Only the updates of this model.'),
  incidentId: z.uuid().optional().describe('Only those that this incident asked for.'),
  childId: z.uuid().optional().describe('Only the one that made this version.'),
  status: z.enum(UPDATE_STATUSES).optional().describe('Only updates in this status.'),
});
export type UpdatesQuery = z.output<typeof updatesQuery>;

export const proposalInput = z.strictObject({
  modelId: z.uuid().describe('The model whose live version is to learn.'),
  incidentId: z.uuid().optional().describe('One closed as a new normal, to learn from its time.'),
});
export type ProposalRequest = z.output<typeof proposalInput>;

export const acceptInput = z.strictObject({
  rows: z
    .array(z.int().min(0))
    .min(1)
    .max(5_000)
    .optional()
    .describe('Positions in `candidates`. By default, all.'),
  periods: z
    .array(z.int().min(0))
    .min(1)
    .max(5_000)
    .optional()
    .describe(
      'In place of `rows`: positions in `periods`. The other periods are refused, and not proposed again.',
    ),
  reason: noteInput.default('').describe('Why the rows count as healthy. Kept in the audit log.'),
});
export type AcceptInput = z.output<typeof acceptInput>;

export const rejectInput = z.strictObject({
  reason: noteInput.default('').describe('Why the rows must not be learned. Kept in the audit log.'),
});
export type RejectInput = z.output<typeof rejectInput>;
