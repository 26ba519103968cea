import { z } from 'zod';
import { pageOf, pageQuery, sortFields } from '../../platform/database/paging.ts';
import { jsonObject, timeOutput } from '../../platform/http/schemas.ts';
import { JOB_STATUSES } from './job.entity.ts';

export const jobSchema = z
  .object({
    id: z.uuid().describe('Names this job in `jobs/{id}`.'),
    kind: z.string().describe('The sort of work, such as `backtest`.'),
    title: z.string().describe('What it does, in words to show in a list.'),
    assetId: z.uuid().nullable().describe('The asset that it works on. Null for work on the whole plant.'),
    subjectId: z
      .string()
      .nullable()
      .describe('The record that it works on, such as a model or an import. Null if there is none.'),
    status: z
      .enum(JOB_STATUSES)
      .describe('How far the job has got. Only `queued` and `running` change without a retry.'),
    progress: z.number().describe('The share of the work that is done, from 0 to 1.'),
    result: jsonObject
      .nullable()
      .describe('Names what it made, such as {versionId}. Null until it has a result.'),
    error: z.string().nullable().describe('Why it failed. Null if it has not.'),
    createdBy: z.string().describe('Who asked for it, or last retried it.'),
    createdAt: timeOutput.describe('When it was asked for.'),
    startedAt: timeOutput.nullable().describe('When a worker took it up. Null if none has.'),
    finishedAt: timeOutput
      .nullable()
      .describe('When it succeeded, failed or was cancelled. Null until then.'),
  })
  .meta({ id: 'Job' });
export const jobPage = pageOf(jobSchema);

export const jobsQuery = pageQuery.extend({
  ...sortFields(['title', 'status', 'createdAt', 'duration']),
  status: z.enum(JOB_STATUSES).optional().describe('Only jobs in this status.'),
  kind: z.string().optional().describe('Only jobs of this kind, such as `backtest`.'),
  subjectId: z
    .string()
    .optional()
    .describe('Only jobs that work on this record, such as a model or an import.'),
  assetId: z.uuid().optional().describe('Jobs on this asset or below it.'),
  search: z.string().max(500).optional().describe("Part of a title, an error, an asset's name or who asked."),
});
export type JobsQuery = z.output<typeof jobsQuery>;
