import { z } from 'zod';
import { timeInput, timeOutput } from '../../platform/http/schemas.ts';
import { spellSchema } from '../blindness/blindness.schemas.ts';
import { incidentSchema } from '../incidents/records/incidents.schemas.ts';
import { muteSchema } from '../mutes/mutes.schemas.ts';

export const MAX_LISTED = 200;

export const shiftQuery = z.object({
  from: timeInput.optional().describe('By default, 12 hours before `to`.'),
  to: timeInput.optional().describe('By default, now.'),
  assetId: z.uuid().optional().describe('Only this asset and those below it.'),
});
export type ShiftQuery = z.output<typeof shiftQuery>;

const sectionOf = <Item>(id: string, item: z.ZodType<Item>): z.ZodType<{ count: number; items: Item[] }> =>
  z.object({ count: z.int(), items: z.array(item).describe(`The first ${MAX_LISTED}.`) }).meta({ id });

const incidents = sectionOf('ShiftIncidents', incidentSchema);

export const shiftReportSchema = z
  .object({
    from: timeOutput,
    to: timeOutput,
    opened: incidents,
    worsened: incidents,
    interrupted: incidents,
    ended: incidents,
    changes: incidents,
    blind: sectionOf('ShiftBlindSpells', spellSchema),
    mutes: sectionOf('ShiftMutes', muteSchema),
  })
  .describe(
    'Incidents count by when Prodrome found out, so that late data is not missed. They are most urgent first.',
  )
  .meta({ id: 'ShiftReport' });
export type ShiftReport = z.output<typeof shiftReportSchema>;
