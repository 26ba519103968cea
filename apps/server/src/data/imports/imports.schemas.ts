import { readOptionsSchema } from '@prodrome/readers';
import { z } from 'zod';
import { pageOf, pageQuery, sortFields } from '../../platform/database/paging.ts';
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
  .describe("The asset whose tags it fills or makes. Its site's zone is the default for times without one.");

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
    machineColumn: z.coerce
      .number()
      .int()
      .min(0)
      .max(20_000)
      .optional()
      .describe("The column, from 1, that names each row's machine; 0 for none."),
    skipUnreadableRows: flagInput.optional().describe('Go on however many rows cannot be read.'),
    keepLastValue: flagInput
      .optional()
      .describe('Go on however many rows repeat a time with other values. The last value stays.'),
    ignoreStatedZone: flagInput
      .optional()
      .describe("Disregard the zone that the file's header or title states."),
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
        name: z.string().min(1).max(2_000).describe("A tag's name as the files have it."),
        tag: tagNameInput
          .nullable()
          .describe("The tag to store it as, even if that is another machine's. Null leaves it out."),
        unit: z
          .string()
          .trim()
          .max(50)
          .optional()
          .describe("The unit for a tag that has none yet, in place of the file's."),
      })
      .meta({ id: 'TagMapping' }),
  )
  .max(20_000);

export const importChanges = z.strictObject({
  assetId: assetId
    .nullable()
    .optional()
    .describe(
      "The asset whose tags it fills or makes; null is none. Its site's zone is the default for times without one.",
    ),
  options: options
    .optional()
    .describe('How to read the files. It replaces all the options, and reads the files again.'),
  mapping: mapping
    .optional()
    .describe(
      "Which tag each name in the files goes to. A name that is not listed goes to the asset's own tag of that name.",
    ),
});
export type ImportChanges = z.output<typeof importChanges>;

const outcome = z
  .object({
    read: z
      .number()
      .describe('Samples in the files: the sum of added, replaced, unchanged, repeated and leftOut.'),
    added: z.number().describe('Samples for a tag and time that had none.'),
    replaced: z.number().describe('Samples that took the place of another value for that tag and time.'),
    unchanged: z.number().describe('Samples whose value was stored already.'),
    repeated: z.number().describe('Samples that gave way to a later one of that tag and time in the files.'),
    leftOut: z.number().describe('Samples under names that the mapping leaves out.'),
    bad: z.number().describe('Of those not left out, how many have a reason in place of a value.'),
    skippedLines: z.number().describe("Lines that gave no sample. Each file's summary says why."),
    createdTags: z.number().describe('How many new tags it made.'),
  })
  .meta({ id: 'ImportOutcome' });

export const importSchema = z
  .object({
    id: z.uuid().describe('Names this import in `imports/{id}`.'),
    fileName: z.string().describe('A short name for its files, such as "a.csv and 2 more".'),
    files: z
      .array(
        z.object({
          name: z.string().describe('The name under which it was uploaded.'),
          bytes: z.number().describe('Its size as uploaded, in bytes.'),
        }),
      )
      .describe('The files that were uploaded.'),
    assetId: z.uuid().nullable().describe('The asset whose tags it fills or makes. Null if none was named.'),
    jobId: z
      .uuid()
      .nullable()
      .describe('Its latest job, which shows progress and can be cancelled. Null if it has none.'),
    status: z
      .enum(IMPORT_STATUSES)
      .describe('How far it has got. A `draft` has been read, and waits to be corrected or stored.'),
    error: z.string().nullable().describe('Why its latest job failed. Null if it did not.'),
    outcome: outcome.nullable().describe('What storing it did. Null until it is stored.'),
    undoUntil: timeOutput.nullable().describe('Until when it can be undone. Null if it cannot.'),
    undone: z
      .object({
        at: timeOutput.describe('When it was undone.'),
        by: z.string().describe('Who asked for it to be undone.'),
        removed: z.number().describe('How many samples that it had added went.'),
        restored: z.number().describe('How many values that it had replaced came back.'),
        removedTags: z.number().describe('How many tags that it had made were left empty, and went.'),
        keptTags: z
          .array(z.string())
          .describe(
            'The names of tags that were left empty but stay, because a deployed version or a formula reads them.',
          ),
      })
      .meta({ id: 'ImportUndoing' })
      .nullable()
      .describe('What undoing it did. Null unless it was undone.'),
    createdAt: timeOutput.describe('When the files were uploaded.'),
  })
  .meta({ id: 'Import' });
export const importPage = pageOf(importSchema);

const fileSummary = z
  .object({
    format: z
      .object({
        type: z
          .enum(['text', 'xlsx', 'parquet'])
          .describe('What sort of file it is: delimited text such as CSV, an Excel workbook, or Parquet.'),
        members: z.array(z.string()).default([]).describe('The files read from an archive of several.'),
        gzip: z.boolean().describe('It was compressed with gzip.'),
        encoding: z
          .string()
          .nullable()
          .describe('Its character encoding, such as windows-1252. Null unless it is text.'),
        delimiter: z
          .string()
          .nullable()
          .describe('The character between its columns. Null where there is none, as in a workbook.'),
        decimal: z.enum(['.', ',']).describe('The decimal mark of its numbers.'),
        sheet: z
          .string()
          .nullable()
          .describe('The name of the sheet that was read. Null unless it is a workbook.'),
        sheets: z.array(z.string()).describe("The names of all a workbook's sheets."),
        layout: z
          .enum(['wide', 'long'])
          .describe('`wide` has a column for each tag, and `long` a line for each sample.'),
        headerLine: z.int().nullable().describe('The line of column names, from 1. Null if there is none.'),
        columns: z
          .array(
            z.object({
              name: z.string().describe("The column's heading."),
              role: z
                .enum(['time', 'tag', 'value', 'quality', 'unit', 'description', 'ignored'])
                .describe('What was read from the column.'),
            }),
          )
          .describe('What each column was taken for, from left to right.'),
        dateOrder: z
          .enum(['dmy', 'mdy', 'ymd'])
          .nullable()
          .describe('The order of day, month and year in its dates. Null where none was needed.'),
        timezone: z.string().describe('The zone given to times that state none.'),
      })
      .describe("How the file was read. Correct a wrong guess through the import's options."),
    machines: z
      .array(z.string())
      .default([])
      .describe(
        "The machines that a column, or an archive's folders or files, name. The option `machine` picks one.",
      ),
    rows: z.number().describe('How many distinct times it holds.'),
    samples: z.number().describe('How many samples it holds, good and bad, with each repeat counted.'),
    first: timeOutput.nullable().describe('Its earliest time. Null if it has none.'),
    last: timeOutput.nullable().describe('Its latest time. Null if it has none.'),
    skipped: z
      .array(
        z.object({
          reason: z.string().describe('Why these lines gave no sample.'),
          count: z.number().describe('How many lines were skipped for that reason.'),
          firstLine: z.number().describe('The first of them, counted from 1.'),
          example: z.string().describe('Text from such a line, to find it by.'),
        }),
      )
      .describe('The lines below the header that gave no sample, by cause.'),
    notices: z.array(z.string()).describe('What was assumed, left out or looks wrong.'),
  })
  .meta({ id: 'FileSummary' });

const importedTag = z
  .object({
    name: z.string().describe("The column's heading, or the name in a long table's tag column."),
    unit: z.string().nullable().describe('The unit that the files state. Null if they state none.'),
    description: z.string().nullable().describe('What the files say that it measures. Null if they do not.'),
    good: z.number().describe('How many of its samples have a value.'),
    bad: z.number().describe('How many have a reason in place of a value.'),
    badReasons: z
      .array(
        z.object({
          reason: z.string().describe('Why the samples are bad, such as "I/O Timeout".'),
          count: z.number().describe('How many samples are bad for that reason.'),
        }),
      )
      .describe('Its bad samples, by reason.'),
    min: z.number().nullable().describe('Its lowest good value. Null if it has none.'),
    max: z.number().nullable().describe('Its highest good value. Null if it has none.'),
    states: z
      .array(
        z.object({
          name: z.string().describe('The word in the files, such as "Running".'),
          value: z.number().describe('The number that is stored for it.'),
        }),
      )
      .describe('For a tag whose values are words, the number stored for each.'),
    suspectValues: z
      .array(
        z.object({
          value: z
            .number()
            .describe('The number in doubt. List it in the option `badValues` to make its samples bad.'),
          count: z.number().describe('How many samples have it.'),
        }),
      )
      .describe("Values such as -9999, which are kept but look like a dead sensor's."),
    preview: z
      .array(
        z.object({
          time: timeOutput.describe("The sample's time, in UTC."),
          value: z.number().nullable().describe('The number that was read. Null for a bad sample.'),
          reason: z.string().nullable().describe('Why the sample is bad. Null for a good one.'),
        }),
      )
      .describe('Its first samples, as they were understood.'),
  })
  .meta({ id: 'ImportedTag' });

const replaced = z
  .number()
  .nullable()
  .describe('How many stored values it replaces. Null until a preview has counted them.');

const plan = z
  .object({
    destinations: z
      .array(
        z
          .object({
            name: z.string().describe("A tag's name as the files have it."),
            tag: z.string().describe('The name of the tag that its samples go to.'),
            tagId: z.int().nullable().describe("That tag's id. Null for a new tag."),
            assetId: z.uuid().nullable().describe('The asset that the tag is on, or will be. Null for none.'),
            unit: z.string().describe("The tag's unit, to which the values are converted."),
            isForeign: z.boolean().describe("The tag is on another asset than the import's."),
            isEmpty: z
              .boolean()
              .optional()
              .describe('The tag held no samples when the plan was made. Absent in an older plan.'),
            replaced,
            notices: z
              .array(z.string())
              .describe('What to know before storing, such as a conversion of units.'),
            error: z.string().nullable().describe('Why it cannot be stored so. Null if it can.'),
          })
          .meta({ id: 'ImportDestination' }),
      )
      .describe('One for each name in the files that has samples and is not left out.'),
    foreign: z.number().describe("How many samples go to other assets' tags."),
    replaced,
  })
  .meta({ id: 'ImportPlan' });

export const importDetailSchema = importSchema
  .extend({
    options: options.describe('The corrections that were given to how the files are read.'),
    mapping: mapping.describe(
      "Which tag each name in the files goes to. A name that is not listed goes to the asset's own tag of that name.",
    ),
    reading: z
      .object({
        files: z
          .array(
            z.object({
              name: z.string().describe('The name under which it was uploaded.'),
              error: z.string().nullable().describe('Why it cannot be read. Null if it can.'),
              summary: fileSummary
                .nullable()
                .describe('What it holds, and how it was read. Null if it cannot be read.'),
            }),
          )
          .describe('What was found in each file.'),
        tags: z.array(importedTag).describe('Each tag in the files, with its figures summed over them.'),
      })
      .meta({ id: 'ImportReading' })
      .nullable()
      .describe('How the files read under the options. Null until they have been read.'),
    plan: plan
      .nullable()
      .describe('Where each name goes, and what storing changes. Null until the files have been read.'),
    existingTags: z
      .array(
        z.object({
          name: z.string().describe('The name under which the tag is stored.'),
          unit: z.string().describe('The unit that it has now. Empty if it has none.'),
          assetId: z.uuid().nullable().describe('The asset that it is on. Null if it is on none.'),
        }),
      )
      .describe('The tags it would write to that are there already.'),
  })
  .meta({ id: 'ImportDetail' });

export const importsQuery = pageQuery.extend({
  ...sortFields(['fileName', 'asset', 'samples', 'createdAt']),
  assetId: z.uuid().optional().describe('Imports to this asset or below it.'),
  search: z.string().max(200).optional().describe("Part of a file's name, or of an asset's."),
});
export type ImportsQuery = z.output<typeof importsQuery>;
