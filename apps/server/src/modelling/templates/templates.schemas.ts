import { z } from 'zod';
import { pageOf } from '../../platform/database/paging.ts';
import { nameInput, noteInput, timeRangeInput, timeRangeOutput } from '../../platform/http/schemas.ts';
import { recipeFields } from '../models/models.schemas.ts';
import { tagNameInput } from '../../data/tags/tags.schemas.ts';
import { healthyRanges } from '../versions/versions.schemas.ts';

export const templateId = z.string().max(100);

export const templateSchema = z
  .object({
    id: z
      .string()
      .describe('Names this template in `templates/{id}`: a word for a built-in one, and else a UUID.'),
    assetId: z.uuid().nullable().describe('The part of the plant that it is shared with. Null is all of it.'),
    name: z.string().describe('What it is called in lists.'),
    description: z.string().describe('Free text on the machines that it suits. May be empty.'),
    equipmentType: z
      .string()
      .nullable()
      .describe('The type of equipment that it is made for. Null if it names none.'),
    builtIn: z.boolean().describe('It ships with Prodrome, and cannot be removed.'),
    generalPractice: z
      .boolean()
      .default(false)
      .describe('It follows what is commonly done, and rests on no study.'),
    signals: z
      .array(
        z.object({
          key: z
            .string()
            .describe(
              "The signal's name, such as `AMBIENT_TEMP`. The template's models use it in place of a tag's.",
            ),
          description: z.string().describe('What is measured, in words.'),
          unit: z.string().describe('The unit in which it is usually measured.'),
          optional: z.boolean().describe('A machine with no tag for it gets its models without it.'),
        }),
      )
      .describe('The measurements that it looks for on each machine.'),
    models: z
      .array(
        z.object({
          name: z.string().describe('What each model made from it is called.'),
          ...recipeFields,
          intervalMs: z
            .int()
            .nullable()
            .describe(
              "The time between rows, in milliseconds. Null takes the usual step of each machine's tags.",
            ),
          runningWhen: z
            .array(z.string())
            .optional()
            .describe('Running conditions, of which a machine takes the first that its signals allow.'),
        }),
      )
      .describe("The models that it makes on each machine, with signals' keys in place of tags' names."),
  })
  .meta({ id: 'Template' });
export const templatePage = pageOf(templateSchema);

export const templateInput = z.strictObject({
  modelId: z.uuid().describe("The model to copy. Its tags become the template's signals."),
  name: nameInput.describe('What to call the template in lists.'),
  description: noteInput.default('').describe('Free text on the machines that it suits.'),
  assetId: z
    .uuid()
    .nullable()
    .optional()
    .describe("The part of the plant to share it with; null is all. By default, the model's asset."),
});
export type TemplateInput = z.output<typeof templateInput>;

/** One request is one transaction. The pages send any number, in parts. */
const MAX_TARGETS = 5_000;

const PLACEHOLDERS = ['signal', 'asset', 'unit', 'code'];

const target = z.strictObject({
  assetId: z.uuid().describe('The machine to make the models on.'),
  code: z.string().max(200).default('').describe('What {code} stands for on this asset.'),
  tags: z
    .record(z.string(), tagNameInput.nullable())
    .default({})
    .describe("By a signal's key: the tag to use whatever matches, or null for none."),
});
export type Target = z.output<typeof target>;

export const mappingInput = z.strictObject({
  pattern: z
    .string()
    .max(300)
    .refine((pattern) => pattern.includes('{signal}'), 'must hold {signal}')
    .refine(
      (pattern) => [...pattern.matchAll(/\{(\w+)\}/g)].every(([, name]) => PLACEHOLDERS.includes(name)),
      'may hold only {signal}, {asset}, {unit} and {code}',
    )
    .default('*{signal}*')
    .describe(
      "How the tags are named, with * for any text. With no {asset}, {unit} or {code}, only the asset's own tags are searched.",
    ),
  targets: z
    .array(target)
    .min(1)
    .max(MAX_TARGETS, `may name ${MAX_TARGETS} machines in one request. Send the others in another`)
    .refine(
      (targets) => new Set(targets.map(({ assetId }) => assetId)).size === targets.length,
      'must not name an asset twice',
    )
    .describe('The machines to apply the template to, each once.'),
});
export type MappingInput = z.output<typeof mappingInput>;

export const applyInput = mappingInput.extend({
  ranges: healthyRanges
    .optional()
    .describe('Healthy time on which to train every new model. Without it, none is trained.'),
  exclusions: z.array(timeRangeInput).max(1_000).default([]).describe('Time to leave out of the ranges.'),
});
export type ApplyInput = z.output<typeof applyInput>;

const mappingSchema = z
  .object({
    assetId: z.uuid().describe('The machine that this mapping is for.'),
    assetName: z.string().describe('What that machine is called.'),
    signals: z
      .array(
        z.object({
          key: z.string().describe("The signal's name in the template."),
          tag: z
            .string()
            .nullable()
            .describe('The name of the tag that stands for it. Null if none matches, or several do.'),
          unit: z.string().nullable().describe("That tag's unit. Null if there is no tag."),
          rivals: z.array(z.string()).describe('The first tags that match, where several do.'),
        }),
      )
      .describe("The tag found for each of the template's signals."),
    otherTags: z
      .array(z.string())
      .describe("The machine's tags that stand for no signal, and would not be watched."),
    history: timeRangeOutput
      .nullable()
      .describe('From the first sample of its tags to the last. Null if they have none.'),
    problems: z
      .array(z.string())
      .describe(
        'What stands in the way on this machine. The template can be applied only where this is empty.',
      ),
  })
  .meta({ id: 'TemplateMapping' });
export type Mapping = z.output<typeof mappingSchema>;

export const previewSchema = z
  .object({ mappings: z.array(mappingSchema).describe('One for each target, in the order given.') })
  .meta({ id: 'TemplatePreview' });

export const appliedSchema = z
  .object({
    models: z
      .array(
        z.object({
          modelId: z.uuid().describe('The new model.'),
          assetId: z.uuid().describe('The machine that it watches.'),
          name: z.string().describe('What the new model is called.'),
          jobId: z.uuid().nullable().describe('The job that trains it. Null if no ranges were given.'),
        }),
      )
      .describe('The models that were made.'),
  })
  .meta({ id: 'AppliedTemplate' });
export type Applied = z.output<typeof appliedSchema>;
