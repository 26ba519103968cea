import { z } from 'zod';
import { flagSchema } from '../comparisons/comparisons.schemas.ts';
import { pageOf } from '../../platform/database/paging.ts';
import { noteInput, timeOutput } from '../../platform/http/schemas.ts';
import { versionState } from '../../modelling/versions/versions.schemas.ts';
import { ACTIONS, REVIEW_ACTIONS } from './transition-table.ts';

export const acknowledgeFlags = z
  .boolean()
  .optional()
  .describe('Needed to approve a version that misses a confirmed fault.');

export const transitionInput = z.strictObject({
  action: z.enum(REVIEW_ACTIONS),
  reason: noteInput.default('').describe('Needed to approve or reject.'),
  acknowledgeFlags,
});
export type TransitionInput = z.output<typeof transitionInput>;

export const transitionSchema = z
  .object({
    action: z.enum(ACTIONS),
    fromState: versionState,
    toState: versionState,
    reason: z.string(),
    flags: z.array(flagSchema).describe('Those that stood against the version when it was approved.'),
    createdBy: z.string(),
    createdAt: timeOutput,
  })
  .meta({ id: 'Transition' });

export const reviewSchema = z
  .object({
    state: versionState,
    needsSecondPerson: z.boolean(),
    authors: z.array(z.string()).describe('The users who had a hand in it. None of them is a second person.'),
    brokenPin: z
      .string()
      .nullable()
      .describe('Why it can no longer be approved or deployed: a tag that it reads has changed.'),
    mayApprove: z.boolean().describe('Whether you may, once it is in review.'),
    actions: z.array(z.enum(ACTIONS)).describe('Those that you may take now.'),
    flags: z.array(flagSchema).describe('Empty once it has been approved: see the history.'),
    history: z.array(transitionSchema).describe('Oldest first.'),
  })
  .meta({ id: 'VersionReview' });
export type Review = z.output<typeof reviewSchema>;

export const approvalRuleChange = z.strictObject({
  secondPerson: z
    .boolean()
    .describe('On this asset and below it, nobody approves a version that they had a hand in.'),
  reason: noteInput.optional(),
});
export type ApprovalRuleChange = z.output<typeof approvalRuleChange>;

export const approvalRuleSchema = z
  .object({ assetId: z.uuid(), secondPerson: z.boolean() })
  .meta({ id: 'ApprovalRule' });
export type ApprovalRule = z.output<typeof approvalRuleSchema>;
export const approvalRulePage = pageOf(approvalRuleSchema);
