import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { noteInput, timeInput, timeOutput } from '../../platform/http/schemas.ts';
import { acknowledgeFlags, transitionSchema } from '../life-cycle/life-cycle.schemas.ts';
import { versionSchema } from '../../modelling/versions/versions.schemas.ts';
import { DEPLOYMENT_ROLES } from './deployment.entity.ts';

const replaces = z
  .uuid()
  .nullable()
  .optional()
  .describe('The version that you take to be live, or null for none. If it is otherwise, nothing changes.');

export const deploymentInput = z.strictObject({
  versionId: z.uuid(),
  role: z.enum(DEPLOYMENT_ROLES).default('live'),
  from: timeInput
    .optional()
    .describe(
      'The first time to score, at most an hour ahead. By default, where the live version has got to, or else the end of training.',
    ),
  reason: noteInput.default(''),
  replaces,
  acknowledgeFlags,
});
export type DeploymentInput = z.output<typeof deploymentInput>;

export const rollbackInput = z.strictObject({ modelId: z.uuid(), reason: noteInput.default(''), replaces });
export type RollbackInput = z.output<typeof rollbackInput>;

export const rollbackTargetSchema = z
  .object({ versionId: z.uuid().nullable().describe('Null when there is nothing to go back to.') })
  .meta({ id: 'RollbackTarget' });
export type RollbackTarget = z.output<typeof rollbackTargetSchema>;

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

export const asOfQuery = pageQuery.extend({
  at: timeInput.optional().describe('By default, now.'),
  assetId: z.uuid().optional().describe('Models on this asset or below it.'),
  modelId: z.uuid().optional(),
});
export type AsOfQuery = z.output<typeof asOfQuery>;

export const standingSchema = z
  .object({
    modelName: z.string(),
    deployment: deploymentSchema,
    until: timeOutput.nullable().describe('When the version lost this role. Null if it still has it.'),
    version: versionSchema,
    approval: transitionSchema.nullable(),
  })
  .meta({ id: 'Standing' });
export const standingPage = pageOf(standingSchema);
