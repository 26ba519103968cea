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
const note = noteInput.optional().describe('Goes into the history.');

export const noteOnly = z.strictObject({ note }).default({});
export type NoteOnly = z.output<typeof noteOnly>;

export const shelveInput = z.strictObject({ until: timeInput, note });
export type ShelveInput = z.output<typeof shelveInput>;

export const verdictInput = z
  .strictObject({
    verdict: verdictSchema,
    failureMode: z.string().trim().max(200).optional().describe('What failed. A confirmed fault needs it.'),
    actionTaken: noteInput.optional().describe('What was found and done. Similar incidents show it.'),
    tags: z
      .array(z.string())
      .min(1)
      .max(20)
      .optional()
      .describe('The faulty sensors. By default the leading tag.'),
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
  assigneeId: z.uuid().nullable().optional(),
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
  ids: z.array(z.uuid()).min(1).max(MAX_BULK),
  action: z.enum(['acknowledge', 'investigate', 'assign', 'shelve', 'unshelve', 'close', 'reopen']),
  assigneeId: z.uuid().nullable().optional().describe('For assign.'),
  until: timeInput.optional().describe('For shelve.'),
  verdict: verdictInput.optional().describe('For close.'),
  note,
});
export type BulkInput = z.output<typeof bulkInput>;

export const bulkResult = z
  .object({
    done: z.array(z.uuid()),
    refused: z.array(z.object({ id: z.uuid(), status: z.int(), detail: z.string() })),
  })
  .meta({ id: 'BulkResult' });
export type BulkResult = z.output<typeof bulkResult>;
