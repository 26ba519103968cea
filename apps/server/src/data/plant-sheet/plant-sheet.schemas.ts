import { z } from 'zod';
import { flagInput } from '../../platform/http/schemas.ts';

const line = z.int().describe("The row's line in the file, counted from 1.");

export const sheetOutcomeSchema = z
  .object({
    rows: z.int().describe('How many rows the sheet has below its headings.'),
    changes: z
      .array(
        z.object({
          line,
          subject: z.enum(['asset', 'tag']).describe('What is added or changed.'),
          isNew: z.boolean().describe('True if it is added; false if it exists, and is changed.'),
          name: z.string().describe("An asset's path, or a tag's name."),
          details: z.array(z.string()).describe('Each field that is set, in words.'),
        }),
      )
      .describe('What the sheet adds or changes. Empty if the plant is already as the good rows say.'),
    badRows: z
      .array(z.object({ line, problem: z.string().describe('What is wrong with it.') }))
      .describe('The rows that cannot be used. Nothing is taken from them.'),
    notices: z.array(z.string()).describe('What was assumed, or not read.'),
  })
  .meta({ id: 'PlantSheetOutcome' });
export type SheetOutcome = z.output<typeof sheetOutcomeSchema>;

export const sheetImportQuery = z.object({
  skipBadRows: flagInput.optional().describe('Imports the good rows. Without it, one bad row stops all.'),
});
export type SheetImportQuery = z.output<typeof sheetImportQuery>;
