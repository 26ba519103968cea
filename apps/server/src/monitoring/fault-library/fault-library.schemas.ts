import { z } from 'zod';
import { pageOf } from '../../platform/database/paging.ts';
import { seenRevision } from '../../platform/database/revision.ts';
import { nameInput, noteInput, timeOutput } from '../../platform/http/schemas.ts';

const direction = z.enum(['high', 'low', 'steady']);

export const signatureSchema = z
  .object({
    id: z.uuid(),
    assetId: z.uuid().nullable(),
    name: z.string(),
    equipmentType: z.string(),
    description: z.string(),
    advice: z.string(),
    symptoms: z.array(
      z
        .object({ signal: z.string(), aliases: z.array(z.string()), direction, key: z.boolean() })
        .meta({ id: 'Symptom' }),
    ),
    generalPractice: z
      .boolean()
      .describe('It ships with Prodrome as what is commonly seen, and rests on no study.'),
    revision: z.int(),
    createdBy: z.string(),
    createdAt: timeOutput,
  })
  .meta({ id: 'FaultSignature' });
export const signaturePage = pageOf(signatureSchema);

const symptomInput = z.strictObject({
  signal: nameInput.describe(
    'It stands for each tag whose name or description has words that begin with all of these.',
  ),
  aliases: z.array(nameInput).max(20).default([]).describe('Other words by which its tags go.'),
  direction,
  key: z
    .boolean()
    .default(true)
    .describe('The fault is not suggested unless one of its key symptoms is seen.'),
});

const fields = z.strictObject({
  name: nameInput,
  equipmentType: z
    .string()
    .trim()
    .max(200)
    .describe('Words of the equipment types for which it holds. Empty for all.'),
  description: noteInput,
  advice: noteInput.describe('What to check.'),
  symptoms: z
    .array(symptomInput)
    .max(30)
    .refine(
      (all) => all.some((each) => each.key && each.direction !== 'steady'),
      'needs a key symptom that is high or low',
    ),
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
    label: z.string(),
    tag: z.string(),
    expected: direction
      .nullable()
      .describe('Null for a tag that moved, of which the signature says nothing.'),
    observed: direction,
  })
  .meta({ id: 'Clue' });
export type Clue = z.output<typeof clueSchema>;

const causeSchema = z
  .object({
    signature: signatureSchema,
    fit: z.number().describe('From 0 to 1. It ranks causes, and is no probability.'),
    supporting: z.array(clueSchema),
    against: z.array(clueSchema),
    unmeasured: z.array(z.string()).describe('Signals of the signature that this model does not watch.'),
  })
  .meta({ id: 'Cause' });
export type Cause = z.output<typeof causeSchema>;
export const causePage = pageOf(causeSchema);
