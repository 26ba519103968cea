import { z } from 'zod';
import { pageOf, pageQuery, sortFields } from '../../platform/database/paging.ts';
import { flagInput, noteInput, timeInput, timeOutput } from '../../platform/http/schemas.ts';
import { acknowledgeFlags, transitionSchema } from '../life-cycle/life-cycle.schemas.ts';
import { versionSchema } from '../../modelling/versions/versions.schemas.ts';
import { DEPLOYMENT_ROLES } from './deployment.entity.ts';

const replaces = z
  .uuid()
  .nullable()
  .optional()
  .describe('The version that you take to be live, or null for none. If it is otherwise, nothing changes.');

export const deploymentInput = z.strictObject({
  versionId: z.uuid().describe('The version to give the role to.'),
  role: z
    .enum(DEPLOYMENT_ROLES)
    .default('live')
    .describe(
      '`live` scores and opens incidents, and retires the version that was live. `shadow` only scores. `retired` stops scoring.',
    ),
  from: timeInput
    .optional()
    .describe(
      'The first time to score, at most an hour ahead. By default, where the live version has got to, or else the end of training.',
    ),
  reason: noteInput
    .default('')
    .describe('Why, for the record. Needed where this approves a version that takes a second person.'),
  replaces,
  acknowledgeFlags,
});
export type DeploymentInput = z.output<typeof deploymentInput>;

export const rollbackInput = z.strictObject({
  modelId: z.uuid().describe('The model that is to go back to its earlier live version.'),
  reason: noteInput.default('').describe('Why it goes back. Kept with the deployment and in the audit log.'),
  replaces,
});
export type RollbackInput = z.output<typeof rollbackInput>;

export const rollbackTargetSchema = z
  .object({
    versionId: z
      .uuid()
      .nullable()
      .describe('The version that a rollback would make live. Null when there is nothing to go back to.'),
  })
  .meta({ id: 'RollbackTarget' });
export type RollbackTarget = z.output<typeof rollbackTargetSchema>;

export const deploymentSchema = z
  .object({
    id: z.uuid().describe('Identifies this record, which never changes.'),
    modelId: z.uuid().describe('The model that the version belongs to.'),
    versionId: z.uuid().describe('The version that was given the role.'),
    assetId: z.uuid().describe('The machine that the model watches.'),
    role: z
      .enum(DEPLOYMENT_ROLES)
      .describe('`live` scores and opens incidents, `shadow` only scores, and `retired` does neither.'),
    scoreFrom: timeOutput
      .nullable()
      .describe('The first time in the data that it scores. Null for a retirement.'),
    reason: z.string().describe('Why the role was given. May be empty.'),
    createdBy: z.string().describe('On whose word the role was given.'),
    createdAt: timeOutput.describe(
      "When the version took this role. It holds until the version's next deployment.",
    ),
  })
  .meta({ id: 'Deployment' });
export const deploymentPage = pageOf(deploymentSchema);

export const deploymentsQuery = pageQuery.extend({
  modelId: z.uuid().optional().describe("Only the deployments of this model's versions."),
  versionId: z.uuid().optional().describe('Only the deployments of this version.'),
  role: z.enum(DEPLOYMENT_ROLES).optional().describe('Only those that gave this role.'),
});
export type DeploymentsQuery = z.output<typeof deploymentsQuery>;

export const asOfQuery = pageQuery.extend({
  at: timeInput.optional().describe('The moment to answer for. By default, now.'),
  ...sortFields(['model', 'role', 'approvedAt', 'createdAt']),
  search: z
    .string()
    .max(200)
    .optional()
    .describe("Part of a model's present name, an asset's name or who deployed it."),
  role: z.enum(['live', 'shadow']).optional().describe('Only versions in this role.'),
  afterwards: flagInput
    .optional()
    .describe(
      'Lists instead the deployments that were made after `at`, and were told to score from before it.',
    ),
  assetId: z.uuid().optional().describe('Models on this asset or below it.'),
  modelId: z.uuid().optional().describe('Only the versions of this model.'),
});
export type AsOfQuery = z.output<typeof asOfQuery>;

export const standingSchema = z
  .object({
    modelName: z.string().describe('What the model was called at that time.'),
    deployment: deploymentSchema.describe('The record that gave the version the role that it then had.'),
    until: timeOutput.nullable().describe('When the version lost this role. Null if it still has it.'),
    version: versionSchema.describe('The version, with its role at that time as its `state`.'),
    approval: transitionSchema
      .nullable()
      .describe('Who approved the version, when and why. Null if no approval is on record.'),
  })
  .meta({ id: 'Standing' });
export const standingPage = pageOf(standingSchema);
