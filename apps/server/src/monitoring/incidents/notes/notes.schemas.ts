import { z } from 'zod';
import { pageOf } from '../../../platform/database/paging.ts';
import { noteInput, timeOutput } from '../../../platform/http/schemas.ts';
import { ACTIVITY_KINDS } from '../records/activity.entity.ts';
import { interruptionSchema, verdictSchema } from '../records/incidents.schemas.ts';

export const activitySchema = z
  .object({
    id: z.int().describe('Identifies this line of history. Later lines have higher ones.'),
    kind: z.enum(ACTIVITY_KINDS).describe('What scoring found, or what a person did.'),
    text: z.string().describe("The person's own words. Empty if there were none."),
    details: z
      .object({
        value: z
          .string()
          .optional()
          .describe("The new assignee or work order, a failure mode, or a picture's name."),
        verdict: verdictSchema.optional().describe('The verdict that was given.'),
        effect: z.string().optional().describe('What giving or undoing the verdict did, in words.'),
        until: timeOutput.optional().describe('The time until which it was shelved.'),
        cause: interruptionSchema.optional().describe('Why the alarm could no longer be judged.'),
        at: z
          .string()
          .optional()
          .describe('The time in the data at which that interruption began, in ISO 8601.'),
        pictureId: z
          .uuid()
          .optional()
          .describe('Names the picture in `incidents/{id}/pictures/{pictureId}`.'),
      })
      .describe('The facts that go with this kind of line. Those that do not apply are absent.'),
    createdBy: z.string().describe('Who did it: a person, or the system.'),
    createdAt: timeOutput.describe('When the line was recorded.'),
  })
  .meta({ id: 'IncidentActivity' });
export const activityPage = pageOf(activitySchema);

export const commentInput = z.strictObject({
  text: noteInput
    .trim()
    .min(1, 'must not be empty')
    .describe('The comment, as plain text. It goes into the history for good.'),
});
export type CommentInput = z.output<typeof commentInput>;

export const pictureIdInput = z
  .uuid()
  .toLowerCase()
  .describe("The `pictureId` that the incident's history gives for it.");
