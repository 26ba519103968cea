import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { tagIdInput, tagInput } from '../tags/tags.schemas.ts';

export const formulaChanges = z.strictObject({
  expression: z.string().trim().min(1).max(2_000).describe('Such as [Mill power] / [Coal flow].'),
});
export type FormulaChanges = z.output<typeof formulaChanges>;

export const formulaInput = tagInput.extend({
  ...formulaChanges.shape,
  intervalMs: z
    .int()
    .min(1)
    .max(86_400_000)
    .optional()
    .describe("How often it is worked out. By default, at its inputs' pace. It cannot be changed."),
});
export type FormulaInput = z.output<typeof formulaInput>;

export const formulaSchema = z
  .object({
    tagId: z.int(),
    name: z.string(),
    assetId: z.uuid().nullable(),
    expression: z.string(),
    intervalMs: z.int(),
    pendingFrom: z.coerce.date().nullable().describe('The earliest time that waits to be worked out.'),
  })
  .meta({ id: 'Formula' });
export type FormulaView = z.output<typeof formulaSchema>;
export const formulaPage = pageOf(formulaSchema);

export const formulasQuery = pageQuery.extend({ tagId: tagIdInput.optional() });
export type FormulasQuery = z.output<typeof formulasQuery>;
