import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { tagIdInput, tagInput } from '../tags/tags.schemas.ts';

export const formulaChanges = z.strictObject({
  expression: z
    .string()
    .trim()
    .min(1)
    .max(2_000)
    .describe('How the tag is worked out from others, such as [Mill power] / [Coal flow].'),
});
export type FormulaChanges = z.output<typeof formulaChanges>;

export const formulaInput = tagInput.extend({
  ...formulaChanges.shape,
  intervalMs: z
    .int()
    .min(1)
    .max(86_400_000)
    .optional()
    .describe(
      "The time between its samples, in milliseconds. By default, its inputs' pace. It cannot be changed.",
    ),
});
export type FormulaInput = z.output<typeof formulaInput>;

export const formulaSchema = z
  .object({
    tagId: z
      .int()
      .describe('The calculated tag. It names the formula in `formulas/{id}`, and the tag in `tags/{id}`.'),
    name: z.string().describe('The name of the calculated tag.'),
    assetId: z.uuid().nullable().describe('The asset that the tag is on. Null if it is on none.'),
    expression: z
      .string()
      .describe('How it is worked out from other tags, such as [Mill power] / [Coal flow].'),
    intervalMs: z.int().describe('The time between its samples, in milliseconds.'),
    pendingFrom: z.coerce
      .date()
      .nullable()
      .describe('The earliest time that waits to be worked out. Null if it is up to date.'),
  })
  .meta({ id: 'Formula' });
export type FormulaView = z.output<typeof formulaSchema>;
export const formulaPage = pageOf(formulaSchema);

export const formulasQuery = pageQuery.extend({
  tagId: tagIdInput.optional().describe('Only the formula of this tag.'),
});
export type FormulasQuery = z.output<typeof formulasQuery>;
