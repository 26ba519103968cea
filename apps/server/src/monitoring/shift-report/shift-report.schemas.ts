import { z } from 'zod';
import { timeInput, timeOutput } from '../../platform/http/schemas.ts';
import { spellSchema } from '../blindness/blindness.schemas.ts';
import { incidentSchema } from '../incidents/records/incidents.schemas.ts';
import { muteSchema } from '../mutes/mutes.schemas.ts';

export const MAX_LISTED = 200;

export const shiftQuery = z.object({
  from: timeInput.optional().describe('The start of the shift. By default, 12 hours before `to`.'),
  to: timeInput.optional().describe('The end of the shift. By default, now.'),
  assetId: z.uuid().optional().describe('Only this asset and those below it.'),
});
export type ShiftQuery = z.output<typeof shiftQuery>;

const sectionOf = <Item>(id: string, item: z.ZodType<Item>): z.ZodType<{ count: number; items: Item[] }> =>
  z
    .object({
      count: z.int().describe('How many there are in all, listed or not.'),
      items: z.array(item).describe(`The first ${MAX_LISTED} of them.`),
    })
    .meta({ id });

const incidents = sectionOf('ShiftIncidents', incidentSchema);

export const shiftReportSchema = z
  .object({
    from: timeOutput.describe('The start of the time reported on.'),
    to: timeOutput.describe('The end of the time reported on.'),
    opened: incidents.describe('The incidents that opened in that time.'),
    worsened: incidents.describe('Those that reached the alarm level, got worse or came back.'),
    interrupted: incidents.describe(
      'Those whose alarm could no longer be judged, as when the machine stopped.',
    ),
    ended: incidents.describe('Those whose alarm ended, and has not come back.'),
    changes: incidents.describe('The harmless changes that were found.'),
    blind: sectionOf('ShiftBlindSpells', spellSchema).describe('The blind spells that reach into that time.'),
    mutes: sectionOf('ShiftMutes', muteSchema).describe('The mutes that reach into that time.'),
  })
  .describe(
    'Incidents count by when Prodrome found out, so that late data is not missed. They are most urgent first.',
  )
  .meta({ id: 'ShiftReport' });
export type ShiftReport = z.output<typeof shiftReportSchema>;
