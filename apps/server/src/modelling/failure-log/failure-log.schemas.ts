import { MAX_DESCRIPTION, readOptionsSchema } from '@prodrome/readers';
import { z } from 'zod';
import { sheetImportQuery, sheetOutcomeSchema } from '../../data/plant-sheet/plant-sheet.schemas.ts';
import { MAX_PAGE_SIZE, pageOf, pageQuery } from '../../platform/database/paging.ts';
import { seenRevision } from '../../platform/database/revision.ts';
import { timeInput, timeOutput, timeRangeOutput } from '../../platform/http/schemas.ts';
import { ENTRY_KINDS } from './log-entry.entity.ts';

const TIME = 'When the machine failed, or the work began.';
const FIRST_SIGNS =
  'From when it was not healthy. Null takes 14 days before a failure, and none before a repair.';
const BACK_IN_SERVICE = 'When it was healthy again. Null takes a day after its time.';

const assetId = z.uuid().describe('The machine. An entry on a unit or site is an outage of all within it.');
const kind = z.enum(ENTRY_KINDS).describe('Only a failure is something that a model should have warned of.');

const factsSchema = z.object({
  assetId,
  kind,
  time: timeOutput.describe(TIME),
  firstSignsAt: timeOutput.nullable().describe(FIRST_SIGNS),
  backInServiceAt: timeOutput.nullable().describe(BACK_IN_SERVICE),
  description: z.string().describe('What happened.'),
  keptOut: timeRangeOutput.describe('The time that it keeps out of training.'),
});

export const entrySchema = factsSchema
  .extend({
    id: z.uuid().describe('Names this entry in other requests.'),
    fileName: z.string().nullable().describe('The name of the file that added it. Null if a person did.'),
    revision: z.int().describe('Counts its changes.'),
    createdBy: z.string().describe('Who added or imported it.'),
    createdAt: timeOutput.describe('When they did.'),
  })
  .meta({ id: 'FailureLogEntry' });
export type EntryView = z.output<typeof entrySchema>;
export const entryPage = pageOf(entrySchema);

export const entryInput = z.strictObject({
  assetId,
  kind,
  time: timeInput.describe(TIME),
  firstSignsAt: timeInput.nullable().optional().describe(FIRST_SIGNS),
  backInServiceAt: timeInput.nullable().optional().describe(BACK_IN_SERVICE),
  description: z.string().trim().max(MAX_DESCRIPTION).optional().describe('What happened.'),
});
export type EntryInput = z.output<typeof entryInput>;

export const entryChanges = entryInput.partial().extend({ revision: seenRevision });
export type EntryChanges = z.output<typeof entryChanges>;

export const deletionInput = z.strictObject({
  ids: z.array(z.uuid().toLowerCase()).min(1).max(MAX_PAGE_SIZE).describe('All are deleted, or none.'),
});
export type DeletionInput = z.output<typeof deletionInput>;

export const entriesQuery = pageQuery.extend({
  assetId: z.uuid().optional().describe('Entries on this asset or below it.'),
  kind: z.enum(ENTRY_KINDS).optional().describe('Only entries of this kind.'),
});
export type EntriesQuery = z.output<typeof entriesQuery>;

export const logPreviewQuery = z.object({
  assetId: z
    .uuid()
    .optional()
    .describe('The machine of a file that names none. In any other, names are looked up within this asset.'),
  dateOrder: readOptionsSchema.shape.dateOrder,
  timezone: readOptionsSchema.shape.timezone.describe(
    "The zone of times for which the file states none. By default that of each machine's site.",
  ),
});
export type LogPreviewQuery = z.output<typeof logPreviewQuery>;

export const logImportQuery = logPreviewQuery.extend(sheetImportQuery.shape);
export type LogImportQuery = z.output<typeof logImportQuery>;

export const logOutcomeSchema = z
  .object({
    ...sheetOutcomeSchema.shape,
    changes: z
      .array(
        factsSchema.extend({
          line: z.int().describe('In the file, from 1.'),
          isNew: z.boolean().describe('Otherwise it is in the log, and becomes as given here.'),
        }),
      )
      .describe('Empty if the log is already as the good rows say.'),
  })
  .meta({ id: 'FailureLogOutcome' });
export type LogOutcome = z.output<typeof logOutcomeSchema>;
