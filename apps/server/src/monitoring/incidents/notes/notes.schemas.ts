import { z } from 'zod';
import { pageOf } from '../../../platform/database/paging.ts';
import { noteInput, timeOutput } from '../../../platform/http/schemas.ts';
import { ACTIVITY_KINDS } from '../records/activity.entity.ts';
import { interruptionSchema, verdictSchema } from '../records/incidents.schemas.ts';

export const activitySchema = z
  .object({
    id: z.int(),
    kind: z.enum(ACTIVITY_KINDS),
    text: z.string().describe("The person's own words."),
    details: z.object({
      value: z
        .string()
        .optional()
        .describe("The new assignee or work order, a failure mode, or a picture's name."),
      verdict: verdictSchema.optional(),
      effect: z.string().optional(),
      until: timeOutput.optional(),
      cause: interruptionSchema.optional(),
      at: z.string().optional(),
      pictureId: z.uuid().optional(),
    }),
    createdBy: z.string(),
    createdAt: timeOutput,
  })
  .meta({ id: 'IncidentActivity' });
export const activityPage = pageOf(activitySchema);

export const commentInput = z.strictObject({ text: noteInput.trim().min(1, 'must not be empty') });
export type CommentInput = z.output<typeof commentInput>;
