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
  action: z
    .enum(REVIEW_ACTIONS)
    .describe(
      '`submit` puts a version in review, and `withdraw` makes it a draft again. To approve or reject takes an approver.',
    ),
  reason: noteInput.default('').describe('Why, for the record. Needed to approve or reject.'),
  acknowledgeFlags,
});
export type TransitionInput = z.output<typeof transitionInput>;

export const transitionSchema = z
  .object({
    action: z.enum(ACTIONS).describe('The step that was taken.'),
    fromState: versionState.describe("The version's state before the step."),
    toState: versionState.describe("The version's state after it."),
    reason: z.string().describe('The ground that was given. May be empty.'),
    flags: z
      .array(flagSchema)
      .describe('The warnings that stood against the version, if this step approved it.'),
    createdBy: z.string().describe('Who took the step.'),
    createdAt: timeOutput.describe('When it was taken.'),
  })
  .meta({ id: 'Transition' });

export const reviewSchema = z
  .object({
    state: versionState.describe('Where the version stands now.'),
    needsSecondPerson: z
      .boolean()
      .describe('On its asset, only a user who had no hand in it may approve it.'),
    authors: z.array(z.string()).describe('The users who had a hand in it. None of them is a second person.'),
    brokenPin: z
      .string()
      .nullable()
      .describe(
        'Why it can no longer be approved or deployed: a tag that it reads has changed. Null if none has.',
      ),
    mayApprove: z.boolean().describe('Whether you may approve it, once it is in review.'),
    actions: z.array(z.enum(ACTIONS)).describe('The steps that you may take with it now.'),
    flags: z
      .array(flagSchema)
      .describe('Warnings to read before approving. Empty once it has been approved: see the history.'),
    history: z.array(transitionSchema).describe('Each step that it has gone through, oldest first.'),
  })
  .meta({ id: 'VersionReview' });
export type Review = z.output<typeof reviewSchema>;

export const approvalRuleChange = z.strictObject({
  secondPerson: z
    .boolean()
    .describe('On this asset and below it, nobody approves a version that they had a hand in.'),
  reason: noteInput.optional().describe('Why the rule is changed. Kept in the audit log.'),
});
export type ApprovalRuleChange = z.output<typeof approvalRuleChange>;

export const approvalRuleSchema = z
  .object({
    assetId: z.uuid().describe('The asset on which, and below which, the rule holds.'),
    secondPerson: z.boolean().describe('Nobody there approves a version that they had a hand in.'),
  })
  .meta({ id: 'ApprovalRule' });
export type ApprovalRule = z.output<typeof approvalRuleSchema>;
export const approvalRulePage = pageOf(approvalRuleSchema);
