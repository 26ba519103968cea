import { z } from 'zod';
import { pageOf } from '../../platform/database/paging.ts';
import { nameInput, noteInput, timeRangeInput, timeRangeOutput } from '../../platform/http/schemas.ts';
import { recipeFields } from '../models/models.schemas.ts';
import { tagNameInput } from '../../data/tags/tags.schemas.ts';
import { healthyRanges } from '../versions/versions.schemas.ts';

export const templateId = z.string().max(100);

export const templateSchema = z
  .object({
    id: z.string(),
    assetId: z.uuid().nullable().describe('The part of the plant that it is shared with. Null is all of it.'),
    name: z.string(),
    description: z.string(),
    equipmentType: z.string().nullable(),
    builtIn: z.boolean(),
    generalPractice: z
      .boolean()
      .default(false)
      .describe('It follows what is commonly done, and rests on no study.'),
    signals: z.array(
      z.object({ key: z.string(), description: z.string(), unit: z.string(), optional: z.boolean() }),
    ),
    models: z.array(
      z.object({
        name: z.string(),
        ...recipeFields,
        intervalMs: z.int().nullable(),
        runningWhen: z
          .array(z.string())
          .optional()
          .describe('Running conditions, of which a machine takes the first that its signals allow.'),
      }),
    ),
  })
  .meta({ id: 'Template' });
export const templatePage = pageOf(templateSchema);

export const templateInput = z.strictObject({
  modelId: z.uuid(),
  name: nameInput,
  description: noteInput.default(''),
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
  assetId: z.uuid(),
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
    .describe("A tag's name. With no {asset}, {unit} or {code}, only the asset's own tags are searched."),
  targets: z
    .array(target)
    .min(1)
    .max(MAX_TARGETS, `may name ${MAX_TARGETS} machines in one request. Send the others in another`)
    .refine(
      (targets) => new Set(targets.map(({ assetId }) => assetId)).size === targets.length,
      'must not name an asset twice',
    ),
});
export type MappingInput = z.output<typeof mappingInput>;

export const applyInput = mappingInput.extend({
  ranges: healthyRanges
    .optional()
    .describe('Healthy time on which to train every new model. Without it, none is trained.'),
  exclusions: z.array(timeRangeInput).max(1_000).default([]),
});
export type ApplyInput = z.output<typeof applyInput>;

const mappingSchema = z
  .object({
    assetId: z.uuid(),
    assetName: z.string(),
    signals: z.array(
      z.object({
        key: z.string(),
        tag: z.string().nullable(),
        unit: z.string().nullable(),
        rivals: z.array(z.string()).describe('The first tags that match, where several do.'),
      }),
    ),
    otherTags: z
      .array(z.string())
      .describe("The machine's tags that stand for no signal, and would not be watched."),
    history: timeRangeOutput.nullable().describe('From the first sample of its tags to the last.'),
    problems: z.array(z.string()).describe('The template can be applied only where there are none.'),
  })
  .meta({ id: 'TemplateMapping' });
export type Mapping = z.output<typeof mappingSchema>;

export const previewSchema = z.object({ mappings: z.array(mappingSchema) }).meta({ id: 'TemplatePreview' });

export const appliedSchema = z
  .object({
    models: z.array(
      z.object({ modelId: z.uuid(), assetId: z.uuid(), name: z.string(), jobId: z.uuid().nullable() }),
    ),
  })
  .meta({ id: 'AppliedTemplate' });
export type Applied = z.output<typeof appliedSchema>;
