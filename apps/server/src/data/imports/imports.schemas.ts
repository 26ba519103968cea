import { readOptionsSchema } from '@prodrome/readers';
import { z } from 'zod';
import { pageOf } from '../../platform/database/paging.ts';
import { flagInput, timeOutput } from '../../platform/http/schemas.ts';
import { tagNameInput } from '../tags/tags.schemas.ts';

export const IMPORT_STATUSES = [
  'reading',
  'draft',
  'storing',
  'stored',
  'failed',
  'cancelled',
  'undoing',
  'undone',
] as const;

const assetId = z
  .uuid()
  .describe("Whose tags it fills or makes. Its site's zone is the default for times without one.");

const limit = z.coerce.number().int().min(0).optional();
export const importLimits = z.object({
  maxReplaced: limit.describe('Store nothing if more stored values would be replaced. No limit by default.'),
  maxForeign: limit.describe(
    "Store nothing if more samples would go to other assets' tags. No limit by default.",
  ),
});
export type ImportLimits = z.output<typeof importLimits>;

export const uploadQuery = readOptionsSchema
  .pick({
    dateOrder: true,
    timezone: true,
    encoding: true,
    delimiter: true,
    decimal: true,
    sheet: true,
    layout: true,
    member: true,
    machine: true,
    epoch: true,
  })
  .extend({
    ...importLimits.shape,
    assetId: assetId.optional(),
    machineColumn: z.coerce.number().int().min(0).max(20_000).optional(),
    skipUnreadableRows: flagInput.optional(),
    keepLastValue: flagInput.optional(),
    ignoreStatedZone: flagInput.optional(),
    draft: flagInput
      .optional()
      .describe('Only read the files. Correct the import with PATCH, then store it.'),
  });
export type UploadQuery = z.output<typeof uploadQuery>;

const options = readOptionsSchema.meta({ id: 'ReadOptions' });
const mapping = z
  .array(
    z
      .strictObject({
        name: z.string().min(1).max(2_000).describe('As the files have it.'),
        tag: tagNameInput
          .nullable()
          .describe("The tag to store it as, even if that is another machine's. Null leaves it out."),
        unit: z
          .string()
          .trim()
          .max(50)
          .optional()
          .describe("For a tag that has none yet, in place of the file's."),
      })
      .meta({ id: 'TagMapping' }),
  )
  .max(20_000);

export const importChanges = z.strictObject({
  assetId: assetId.nullable().optional(),
  options: options.optional().describe('Replaces all the options, and reads the files again.'),
  mapping: mapping.optional().describe("A name that is not listed goes to the asset's own tag of that name."),
});
export type ImportChanges = z.output<typeof importChanges>;

const outcome = z
  .object({
    read: z
      .number()
      .describe('Samples in the files: the sum of added, replaced, unchanged, repeated and leftOut.'),
    added: z.number(),
    replaced: z.number().describe('Another value was stored for that tag and time.'),
    unchanged: z.number().describe('The same value was stored already.'),
    repeated: z.number().describe('Gave way to a later sample of that tag and time in the files.'),
    leftOut: z.number().describe('By the mapping.'),
    bad: z.number().describe('Of those not left out, how many have a reason in place of a value.'),
    skippedLines: z.number().describe("Lines that gave no sample. Each file's summary says why."),
    createdTags: z.number(),
  })
  .meta({ id: 'ImportOutcome' });

export const importSchema = z
  .object({
    id: z.uuid(),
    fileName: z.string(),
    files: z.array(z.object({ name: z.string(), bytes: z.number() })),
    assetId: z.uuid().nullable(),
    jobId: z.uuid().nullable().describe('Its latest job, which shows progress and can be cancelled.'),
    status: z.enum(IMPORT_STATUSES),
    error: z.string().nullable(),
    outcome: outcome.nullable().describe('Set once it is stored.'),
    undoUntil: timeOutput.nullable().describe('Set while it can be undone.'),
    undone: z
      .object({
        at: timeOutput,
        by: z.string(),
        removed: z.number().describe('Added samples that went.'),
        restored: z.number().describe('Replaced values that came back.'),
        removedTags: z.number(),
        keptTags: z.array(z.string()).describe('Empty, but read by a deployed version or a formula.'),
      })
      .meta({ id: 'ImportUndoing' })
      .nullable(),
    createdAt: timeOutput,
  })
  .meta({ id: 'Import' });
export const importPage = pageOf(importSchema);

const fileSummary = z
  .object({
    format: z.object({
      type: z.enum(['text', 'xlsx', 'parquet']),
      members: z.array(z.string()).default([]).describe('The files read from an archive of several.'),
      gzip: z.boolean(),
      encoding: z.string().nullable(),
      delimiter: z.string().nullable(),
      decimal: z.enum(['.', ',']),
      sheet: z.string().nullable(),
      sheets: z.array(z.string()),
      layout: z.enum(['wide', 'long']),
      headerLine: z.int().nullable(),
      columns: z.array(
        z.object({
          name: z.string(),
          role: z.enum(['time', 'tag', 'value', 'quality', 'unit', 'description', 'ignored']),
        }),
      ),
      dateOrder: z.enum(['dmy', 'mdy', 'ymd']).nullable(),
      timezone: z.string(),
    }),
    machines: z.array(z.string()).default([]).describe('The option `machine` picks one of them.'),
    rows: z.number().describe('Distinct times.'),
    samples: z.number(),
    first: timeOutput.nullable(),
    last: timeOutput.nullable(),
    skipped: z.array(
      z.object({ reason: z.string(), count: z.number(), firstLine: z.number(), example: z.string() }),
    ),
    notices: z.array(z.string()),
  })
  .meta({ id: 'FileSummary' });

const importedTag = z
  .object({
    name: z.string(),
    unit: z.string().nullable(),
    description: z.string().nullable(),
    good: z.number(),
    bad: z.number(),
    badReasons: z.array(z.object({ reason: z.string(), count: z.number() })),
    min: z.number().nullable(),
    max: z.number().nullable(),
    states: z.array(z.object({ name: z.string(), value: z.number() })),
    suspectValues: z.array(z.object({ value: z.number(), count: z.number() })),
    preview: z.array(
      z.object({ time: timeOutput, value: z.number().nullable(), reason: z.string().nullable() }),
    ),
  })
  .meta({ id: 'ImportedTag' });

const replaced = z
  .number()
  .nullable()
  .describe('Stored values that it replaces. Null until a preview has counted them.');

const plan = z
  .object({
    destinations: z.array(
      z
        .object({
          name: z.string().describe('As the files have it.'),
          tag: z.string(),
          tagId: z.int().nullable().describe('Null for a new tag.'),
          assetId: z.uuid().nullable(),
          unit: z.string().describe("The tag's."),
          isForeign: z.boolean().describe("The tag is on another asset than the import's."),
          replaced,
          notices: z.array(z.string()),
          error: z.string().nullable().describe('Why it cannot be stored so.'),
        })
        .meta({ id: 'ImportDestination' }),
    ),
    foreign: z.number().describe("Samples for other assets' tags."),
    replaced,
  })
  .meta({ id: 'ImportPlan' });

export const importDetailSchema = importSchema
  .extend({
    options,
    mapping,
    reading: z
      .object({
        files: z.array(
          z.object({ name: z.string(), error: z.string().nullable(), summary: fileSummary.nullable() }),
        ),
        tags: z.array(importedTag),
      })
      .meta({ id: 'ImportReading' })
      .nullable()
      .describe('How the files read under the options.'),
    plan: plan.nullable().describe('Where each name goes, and what storing changes.'),
    existingTags: z
      .array(z.object({ name: z.string(), unit: z.string(), assetId: z.uuid().nullable() }))
      .describe('The tags it would write to that are there already.'),
  })
  .meta({ id: 'ImportDetail' });
