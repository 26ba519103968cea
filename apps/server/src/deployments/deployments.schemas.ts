import { z } from 'zod';
import { pageOf, pageQuery } from '../database/paging.ts';
import { noteInput, timeInput, timeOutput } from '../http/schemas.ts';
import { DEPLOYMENT_ROLES } from './deployment.entity.ts';

export const deploymentInput = z.strictObject({
  versionId: z.uuid(),
  role: z.enum(DEPLOYMENT_ROLES).default('live'),
  from: timeInput
    .optional()
    .describe(
      'The first time to score. By default, where the live version has got to, or else the end of training.',
    ),
  reason: noteInput.default(''),
});
export type DeploymentInput = z.output<typeof deploymentInput>;

export const deploymentSchema = z
  .object({
    id: z.uuid(),
    modelId: z.uuid(),
    versionId: z.uuid(),
    assetId: z.uuid(),
    role: z.enum(DEPLOYMENT_ROLES),
    scoreFrom: timeOutput.nullable(),
    reason: z.string(),
    createdBy: z.string(),
    createdAt: timeOutput,
  })
  .meta({ id: 'Deployment' });
export const deploymentPage = pageOf(deploymentSchema);

export const deploymentsQuery = pageQuery.extend({
  modelId: z.uuid().optional(),
  versionId: z.uuid().optional(),
  role: z.enum(DEPLOYMENT_ROLES).optional(),
});
export type DeploymentsQuery = z.output<typeof deploymentsQuery>;
