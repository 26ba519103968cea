import { z } from 'zod';
import { versionState } from '../../modelling/versions/versions.schemas.ts';
import { noteInput, timeOutput } from '../../platform/http/schemas.ts';

const MAX_KEEP_DAYS = 36_500;
const keepDays = z.int().min(1).max(MAX_KEEP_DAYS);
const keepDaysText = z.coerce.number().int().min(1).max(MAX_KEEP_DAYS);

const bytes = (description: string): z.ZodNumber => z.number().describe(`${description}, in bytes.`);

export const storageSchema = z
  .object({
    size: z
      .object({
        total: bytes('The whole database, without its write-ahead log'),
        samples: bytes('Samples, with their hourly summary and those that were marked or replaced'),
        scores: bytes('Scores, with their hourly summary'),
        models: bytes('Models, their versions and memory updates, and the state of their scoring'),
        other: bytes('The rest, such as incidents, uploaded files and the audit log'),
      })
      .describe("The database's size on disk, with indexes and after any compression."),
    readings: z
      .array(
        z.object({
          time: timeOutput.describe('The hour in which it was read.'),
          bytes: bytes('The whole database'),
        }),
      )
      .describe('The size in each hour of the last 90 days in which the server ran, oldest first.'),
    bytesPerDay: z
      .number()
      .nullable()
      .describe(
        'The usual growth, which one import does not sway. Null until there are about four days of readings.',
      ),
    lastDayBytes: z
      .number()
      .nullable()
      .describe(
        'What the last 24 hours added, imports included. Null if there is no reading from a day ago.',
      ),
    disk: z
      .object({
        measured: z.boolean().describe('True for the embedded database, whose disk the server can see.'),
        statedBytes: z
          .number()
          .nullable()
          .describe('The room that an administrator stated as `diskBytes`. Null where the disk is measured.'),
        freeBytes: z
          .number()
          .nullable()
          .describe('The room that is left. Null if it is neither measured nor stated.'),
      })
      .describe("The database's disk."),
    daysUntilFull: z
      .number()
      .nullable()
      .describe(
        'At the usual growth. Null if that or the free room is unknown, or if the database is not growing.',
      ),
    retention: z
      .object({
        keepSamplesDays: z
          .number()
          .nullable()
          .describe('For how many days samples are kept. Null is for ever.'),
        keepScoresDays: z
          .number()
          .nullable()
          .describe('For how many days scores are kept. Null is for ever.'),
        samplesFixed: z
          .boolean()
          .describe('PRODROME_KEEP_SAMPLES_DAYS sets it, so it cannot be changed here.'),
        scoresFixed: z.boolean().describe('PRODROME_KEEP_SCORES_DAYS sets it, so it cannot be changed here.'),
      })
      .describe('The retention in force.'),
  })
  .meta({ id: 'Storage' });
export type Storage = z.output<typeof storageSchema>;

export const storageChanges = z.strictObject({
  keepSamplesDays: keepDays
    .nullable()
    .optional()
    .describe('For how many days to keep samples. Null is for ever.'),
  keepScoresDays: keepDays
    .nullable()
    .optional()
    .describe('For how many days to keep scores. Null is for ever.'),
  diskBytes: z
    .number()
    .min(1e6)
    .max(1e18)
    .nullable()
    .optional()
    .describe('For a database on another server: how large it can grow there, in bytes. Null forgets it.'),
  confirm: z
    .boolean()
    .optional()
    .describe(
      'Must be true if the change deletes anything, as `GET storage/retention-preview` tells. Otherwise the answer is 409.',
    ),
  reason: noteInput.optional().describe('Why, for the audit log.'),
});
export type StorageChanges = z.output<typeof storageChanges>;

export const previewQuery = z.object({
  keepSamplesDays: keepDaysText
    .optional()
    .describe('The days of samples to keep. Leave it out to ask about scores alone.'),
  keepScoresDays: keepDaysText
    .optional()
    .describe('The days of scores to keep. Leave it out to ask about samples alone.'),
});
export type PreviewQuery = z.output<typeof previewQuery>;

const expiring = {
  before: timeOutput.describe('All before this time would be deleted. It moves on each midnight, UTC.'),
  count: z.int().describe('How many there are now. Counting stops at a million.'),
  more: z.boolean().describe('Counting stopped, so there may be many more.'),
};

export const previewSchema = z
  .object({
    samples: z
      .object({
        ...expiring,
        oldest: timeOutput.describe('The time of the oldest.'),
        tags: z.int().describe('The tags that would lose samples.'),
        emptiedTags: z.int().describe('Those of them that would lose every sample.'),
      })
      .nullable()
      .describe('The samples that would be deleted for good. Null if none is so old.'),
    scores: z
      .object(expiring)
      .nullable()
      .describe('The scores that would be deleted for good. Null if none is so old.'),
    versions: z
      .object({
        count: z.int().describe('How many there are.'),
        live: z.int().describe('How many of them are live. They go on scoring.'),
        first: z
          .array(
            z.object({
              id: z.uuid().describe('The version.'),
              assetId: z.uuid().describe('Its machine.'),
              modelName: z.string().describe('What the model that it belongs to is called.'),
              number: z.int().describe('Its number within the model.'),
              state: versionState.describe('Where it stands in its life cycle.'),
            }),
          )
          .describe('Up to five of them, the live ones first.'),
      })
      .describe('The versions that were trained on those samples, and could no longer be reproduced.'),
  })
  .meta({ id: 'RetentionPreview' });
export type RetentionPreview = z.output<typeof previewSchema>;
