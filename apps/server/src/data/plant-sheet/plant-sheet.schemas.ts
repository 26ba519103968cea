import { z } from 'zod';
import { flagInput } from '../../platform/http/schemas.ts';

const line = z.int().describe('In the file, from 1.');

export const sheetOutcomeSchema = z
  .object({
    rows: z.int().describe('Those below the headings.'),
    changes: z
      .array(
        z.object({
          line,
          subject: z.enum(['asset', 'tag']).describe('What is added or changed.'),
          isNew: z.boolean().describe('Otherwise it exists, and is changed.'),
          name: z.string().describe("An asset's path, or a tag's name."),
          details: z.array(z.string()).describe('Each field that is set, in words.'),
        }),
      )
      .describe('Empty if the plant is already as the good rows say.'),
    badRows: z
      .array(z.object({ line, problem: z.string().describe('What is wrong with it.') }))
      .describe('Nothing is taken from these.'),
    notices: z.array(z.string()).describe('What was assumed, or not read.'),
  })
  .meta({ id: 'PlantSheetOutcome' });
export type SheetOutcome = z.output<typeof sheetOutcomeSchema>;

export const sheetImportQuery = z.object({
  skipBadRows: flagInput.optional().describe('Imports the good rows. Without it, one bad row stops all.'),
});
export type SheetImportQuery = z.output<typeof sheetImportQuery>;
