import { z } from 'zod';
import { flagSchema, tagSensitivitySchema } from '../comparisons/comparisons.schemas.ts';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { noteInput, timeOutput, timeRangeOutput } from '../../platform/http/schemas.ts';
import { UPDATE_STATUSES } from '../learning/memory-update.entity.ts';

const placedRow = z.object({
  time: z.number().describe('When it was measured, in milliseconds since 1970.'),
  values: z.array(z.number()).describe("In the order of `tags`, each in its tag's unit."),
  point: z.array(z.number()).describe("Its place on the memory's two principal axes."),
});

export const memoryMapSchema = z
  .object({
    tags: z.array(z.string()),
    count: z.int().describe('`rows` is an even sample of a large memory.'),
    capacity: z.int().nullable(),
    axes: z.array(z.object({ share: z.number(), loadings: z.array(z.number()) })),
    rows: z.array(
      placedRow.extend({ index: z.int(), learned: z.boolean().describe('Added since training.') }),
    ),
  })
  .meta({ id: 'MemoryMap' });

const effect = z
  .object({ coverage: z.number(), overLimit: z.number(), inAlarm: z.number(), outsideRange: z.number() })
  .meta({ id: 'MemoryEffect', description: 'Shares of the examined running rows that are not barred.' });

export const memoryUpdateSchema = z
  .object({
    id: z.uuid(),
    modelId: z.uuid(),
    assetId: z.uuid(),
    versionId: z.uuid().describe('The version whose memory it would change.'),
    incidentId: z.uuid().nullable(),
    status: z.enum(UPDATE_STATUSES),
    examined: timeRangeOutput,
    summary: z.object({
      policy: z.enum(['guarded', 'detector', 'vouched']),
      tags: z.array(z.string()),
      adds: z.int(),
      drops: z.int(),
      before: effect,
      after: effect,
      drift: z
        .object({ before: z.number(), after: z.number(), bound: z.number() })
        .describe('The share of the memory that no person has approved.'),
      notices: z.array(z.string()),
    }),
    acceptedRows: z.array(z.int()),
    childId: z.uuid().nullable().describe('The version that accepting it made.'),
    decidedBy: z.string().nullable(),
    decidedAt: timeOutput.nullable(),
    reason: z.string(),
    createdBy: z.string(),
    createdAt: timeOutput,
  })
  .meta({ id: 'MemoryUpdate' });
export const memoryUpdatePage = pageOf(memoryUpdateSchema);

export const updateDetailSchema = memoryUpdateSchema
  .extend({
    candidates: z.array(
      placedRow.extend({
        reason: z.string(),
        dqi: z
          .object({ sign: z.int(), log10: z.number() })
          .describe('The data quality index, as sign and logarithm.'),
        measures: z.record(z.string(), z.number().nullable()),
        replaces: placedRow.extend({ index: z.int(), reason: z.string() }).nullable(),
        barredBy: z.string().nullable().describe('Why it may no longer be learned.'),
      }),
    ),
    sensitivity: z.array(tagSensitivitySchema).describe('The candidate here has learned every row.'),
    flags: z.array(flagSchema),
  })
  .meta({ id: 'MemoryUpdateDetail' });

export const updatesQuery = pageQuery.extend({
  modelId: z.uuid().optional(),
  incidentId: z.uuid().optional(),
  childId: z.uuid().optional(),
  status: z.enum(UPDATE_STATUSES).optional(),
});
export type UpdatesQuery = z.output<typeof updatesQuery>;

export const proposalInput = z.strictObject({
  modelId: z.uuid(),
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
  reason: noteInput.default(''),
});
export type AcceptInput = z.output<typeof acceptInput>;

export const rejectInput = z.strictObject({ reason: noteInput.default('') });
export type RejectInput = z.output<typeof rejectInput>;
