import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { jsonObject, timeOutput } from '../../platform/http/schemas.ts';
import { JOB_STATUSES } from './job.entity.ts';

export const jobSchema = z
  .object({
    id: z.uuid(),
    kind: z.string(),
    title: z.string(),
    assetId: z.uuid().nullable(),
    subjectId: z.string().nullable().describe('The record that it works on, such as a model or an import.'),
    status: z.enum(JOB_STATUSES),
    progress: z.number().describe('From 0 to 1.'),
    result: jsonObject.nullable().describe('Names what it made, such as {versionId}.'),
    error: z.string().nullable(),
    createdBy: z.string(),
    createdAt: timeOutput,
    startedAt: timeOutput.nullable(),
    finishedAt: timeOutput.nullable(),
  })
  .meta({ id: 'Job' });
export const jobPage = pageOf(jobSchema);

export const jobsQuery = pageQuery.extend({
  status: z.enum(JOB_STATUSES).optional(),
  kind: z.string().optional(),
  subjectId: z.string().optional(),
  assetId: z.uuid().optional().describe('Jobs on this asset or below it.'),
  search: z.string().max(500).optional().describe('Part of a title or an error.'),
});
export type JobsQuery = z.output<typeof jobsQuery>;
