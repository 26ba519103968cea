import { z } from 'zod';
import { noteInput, timeInput } from '../../../platform/http/schemas.ts';
import { muteTerms } from '../../mutes/mutes.schemas.ts';
import { verdictSchema } from '../records/incidents.schemas.ts';

export const MAX_BULK = 200;

const revision = z
  .int()
  .min(0)
  .optional()
  .describe('The revision that you saw. If someone has changed the same thing since, the answer is 409.');
const note = noteInput.optional().describe("A remark for the incident's history.");

export const noteOnly = z.strictObject({ note }).default({});
export type NoteOnly = z.output<typeof noteOnly>;

export const shelveInput = z.strictObject({
  until: timeInput.describe('When it comes back to the inbox, unless it gets worse sooner.'),
  note,
});
export type ShelveInput = z.output<typeof shelveInput>;

export const verdictInput = z
  .strictObject({
    verdict: verdictSchema.describe(
      'What it turned out to be. A confirmed fault is kept out of training, and a new normal is taught to the model.',
    ),
    failureMode: z.string().trim().max(200).optional().describe('What failed. A confirmed fault needs it.'),
    actionTaken: noteInput.optional().describe('What was found and done. Similar incidents show it.'),
    tags: z
      .array(z.string())
      .min(1)
      .max(20)
      .optional()
      .describe('With a sensor fault: the names of the faulty sensors. By default the leading tag.'),
    mute: muteTerms.partial().optional().describe('With a sensor fault: mutes the faulty sensors too.'),
    from: timeInput.optional().describe('When it began. By default the first alarm.'),
    to: timeInput
      .optional()
      .describe(
        'When it ended: for a fault, when the machine failed or was stopped. By default it follows the alarm.',
      ),
    revision,
  })
  .refine(({ verdict, failureMode }) => verdict !== 'confirmed-fault' || failureMode, {
    path: ['failureMode'],
    message: 'a confirmed fault needs its failure mode',
  })
  .refine(({ verdict, mute }) => verdict === 'sensor-fault' || !mute, {
    path: ['mute'],
    message: 'only a sensor fault mutes its tags',
  })
  .meta({ id: 'VerdictInput' });
export type VerdictInput = z.output<typeof verdictInput>;

export const incidentChanges = z.strictObject({
  assigneeId: z
    .uuid()
    .nullable()
    .optional()
    .describe('The user who is to deal with it, from `GET incidents/{id}/assignees`. Null is nobody.'),
  workOrder: z
    .string()
    .trim()
    .max(200)
    .optional()
    .describe('Its number in your maintenance system. Empty for none.'),
  revision,
});
export type IncidentChanges = z.output<typeof incidentChanges>;

export const bulkInput = z.strictObject({
  ids: z
    .array(z.uuid())
    .min(1)
    .max(MAX_BULK)
    .describe('The incidents to act on. Each is taken by itself, so one refusal stops no other.'),
  action: z
    .enum(['acknowledge', 'investigate', 'assign', 'shelve', 'unshelve', 'close', 'reopen'])
    .describe('What to do with each of them.'),
  assigneeId: z
    .uuid()
    .nullable()
    .optional()
    .describe('For `assign`: the user who is to deal with them. Null is nobody.'),
  until: timeInput.optional().describe('For `shelve`: when they come back to the inbox.'),
  verdict: verdictInput.optional().describe('For `close`: the verdict to give each of them.'),
  note,
});
export type BulkInput = z.output<typeof bulkInput>;

export const bulkResult = z
  .object({
    done: z.array(z.uuid()).describe('The ids of the incidents for which it was done.'),
    refused: z
      .array(
        z.object({
          id: z.uuid().describe("The incident's id, as it was given."),
          status: z.int().describe('The HTTP status of the refusal.'),
          detail: z.string().describe('Why it was refused, in words.'),
        }),
      )
      .describe('The incidents for which it was not. Nothing was changed for these.'),
  })
  .meta({ id: 'BulkResult' });
export type BulkResult = z.output<typeof bulkResult>;
