import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { seenRevision } from '../../platform/database/revision.ts';
import { nameInput, noteInput, timeOutput } from '../../platform/http/schemas.ts';

const direction = z.enum(['high', 'low', 'steady']);

export const signatureSchema = z
  .object({
    id: z.uuid().describe('Names this signature in `fault-signatures/{id}`.'),
    assetId: z.uuid().nullable().describe('The part of the plant for which it holds. Null for all.'),
    name: z.string().describe('What the fault is called, such as "Bearing wear".'),
    equipmentType: z.string().describe('Words of the equipment types for which it holds. Empty for all.'),
    description: z.string().describe('What happens in the machine. May be empty.'),
    advice: z.string().describe('What to check. May be empty.'),
    symptoms: z
      .array(
        z
          .object({
            signal: z
              .string()
              .describe(
                'It stands for each tag whose name or description has words that begin with all of these.',
              ),
            aliases: z.array(z.string()).describe('Other words by which its tags go.'),
            direction: direction.describe(
              'How the signal reads against its expected value when the fault is there.',
            ),
            key: z.boolean().describe('The fault is not suggested unless one of its key symptoms is seen.'),
          })
          .meta({ id: 'Symptom' }),
      )
      .describe('How the fault shows in the tags.'),
    generalPractice: z
      .boolean()
      .describe('It ships with Prodrome as what is commonly seen, and rests on no study.'),
    revision: z
      .int()
      .describe("Rises with each change. Send it with a change, so as not to overwrite another's."),
    createdBy: z.string().describe('Who added it to the library.'),
    createdAt: timeOutput.describe('When it was added.'),
  })
  .meta({ id: 'FaultSignature' });
export const signaturePage = pageOf(signatureSchema);

const symptomInput = z.strictObject({
  signal: nameInput.describe(
    'It stands for each tag whose name or description has words that begin with all of these.',
  ),
  aliases: z.array(nameInput).max(20).default([]).describe('Other words by which its tags go.'),
  direction: direction.describe('How the signal reads against its expected value when the fault is there.'),
  key: z
    .boolean()
    .default(true)
    .describe('The fault is not suggested unless one of its key symptoms is seen.'),
});

const fields = z.strictObject({
  name: nameInput.describe('What to call the fault, such as "Bearing wear".'),
  equipmentType: z
    .string()
    .trim()
    .max(200)
    .describe('Words of the equipment types for which it holds. Empty for all.'),
  description: noteInput.describe('What happens in the machine.'),
  advice: noteInput.describe('What to check.'),
  symptoms: z
    .array(symptomInput)
    .max(30)
    .refine(
      (all) => all.some((each) => each.key && each.direction !== 'steady'),
      'needs a key symptom that is high or low',
    )
    .describe('How the fault shows in the tags. At least one must be a key symptom that is high or low.'),
});

export const signatureInput = fields
  .partial({ equipmentType: true, description: true, advice: true })
  .extend({
    assetId: z
      .uuid()
      .nullable()
      .default(null)
      .describe('The part of the plant for which it holds. Null for all.'),
  });
export type SignatureInput = z.output<typeof signatureInput>;

export const signatureChanges = fields.partial().extend({ revision: seenRevision });
export type SignatureChanges = z.output<typeof signatureChanges>;

const clueSchema = z
  .object({
    label: z.string().describe("The tag's description, or else its name."),
    tag: z.string().describe('The name of the tag that gives the clue.'),
    expected: direction
      .nullable()
      .describe(
        'How the signature says that it should read. Null for a tag that moved, of which the signature says nothing.',
      ),
    observed: direction.describe('How it read in the incident, against its expected value.'),
  })
  .meta({ id: 'Clue' });
export type Clue = z.output<typeof clueSchema>;

const causeSchema = z
  .object({
    signature: signatureSchema.describe('The fault from the library that may be the cause.'),
    fit: z
      .number()
      .describe('How well the incident matches it, from 0 to 1. It ranks causes, and is no probability.'),
    supporting: z.array(clueSchema).describe('The tags that did as the signature says.'),
    against: z
      .array(clueSchema)
      .describe('The tags that did otherwise, or moved though the signature does not name them.'),
    unmeasured: z.array(z.string()).describe('Signals of the signature that this model does not watch.'),
  })
  .meta({ id: 'Cause' });
export type Cause = z.output<typeof causeSchema>;
export const causePage = pageOf(causeSchema);

export const signaturesQuery = pageQuery.extend({
  machineId: z
    .uuid()
    .optional()
    .describe('Only the faults that this machine can have, by its type and place.'),
});
export type SignaturesQuery = z.output<typeof signaturesQuery>;
