import { readOptionsSchema } from '@prodrome/readers';
import { z } from 'zod';
import { pageOf } from '../database/paging.ts';
import { timeOutput } from '../http/schemas.ts';

export const uploadQuery = readOptionsSchema
  .pick({ dateOrder: true, timezone: true })
  .extend({
    assetId: z
      .uuid()
      .optional()
      .describe("Where new tags go. Its site's zone is the default for times without one."),
  });
export type UploadQuery = z.output<typeof uploadQuery>;

const summarySchema = z
  .object({
    rows: z.number(),
    samples: z.number(),
    first: z.string().nullable(),
    last: z.string().nullable(),
    tags: z.array(
      z.object({ name: z.string(), unit: z.string().nullable(), good: z.number(), bad: z.number() }),
    ),
    notices: z.array(z.string()),
  })
  .meta({ id: 'FileSummary' });

export const importSchema = z
  .object({
    id: z.uuid(),
    fileName: z.string(),
    assetId: z.uuid().nullable(),
    jobId: z.uuid().nullable(),
    summary: summarySchema.nullable().describe('Set once its job has succeeded.'),
    changed: z.number().nullable().describe('Samples that were new, or differed from those stored.'),
    createdAt: timeOutput,
  })
  .meta({ id: 'Import' });
export const importPage = pageOf(importSchema);
