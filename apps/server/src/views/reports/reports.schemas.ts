import { z } from 'zod';
import { timeInput, timeOutput } from '../../platform/http/schemas.ts';
import { verdictSchema } from '../../monitoring/incidents/records/incidents.schemas.ts';

export const reportQuery = z
  .object({
    assetId: z.uuid().optional().describe('Incidents on this asset or below it.'),
    from: timeInput.optional().describe('Incidents that began at or after this time.'),
    to: timeInput.optional().describe('Incidents that began at or before this time.'),
  })
  .refine(({ from, to }) => !from || !to || from <= to, {
    path: ['to'],
    message: 'must not lie before from',
  });
export type ReportQuery = z.output<typeof reportQuery>;

const duration = z.number().nullable();

export const incidentReportSchema = z
  .object({
    total: z.int().describe('How many incidents began in that time. Harmless changes do not count.'),
    open: z.int().describe('How many of them are not closed.'),
    verdicts: z
      .array(
        z.object({
          verdict: verdictSchema.describe('What the review found.'),
          count: z.int().describe('How many incidents have that verdict.'),
        }),
      )
      .describe('How the incidents were judged, with a line for every verdict.'),
    acknowledgement: z
      .object({
        count: z.int().describe('How many incidents someone has acted on.'),
        waiting: z.int().describe('How many are still new.'),
        medianMs: duration.describe(
          'The median time until someone acted, in milliseconds. Null if nobody has.',
        ),
        ninetiethMs: duration.describe(
          'The time within which nine in ten of those were acted on, in milliseconds. Null if none was.',
        ),
        longestWaitingMs: duration.describe(
          'How long the oldest new incident has waited, in milliseconds. Null if none waits.',
        ),
      })
      .describe('From the moment an incident was recorded until someone first acted on it.'),
    models: z
      .array(
        z.object({
          modelId: z.uuid().describe('The model that raised the incidents.'),
          modelName: z.string().describe('What that model is called.'),
          assetName: z
            .string()
            .describe('Its machine\'s name after its parent\'s, such as "Unit 1 / Boiler".'),
          incidents: z.int().describe('How many incidents it raised.'),
          falseAlarms: z.int().describe('How many of them were closed as false alarms.'),
          confirmedFaults: z.int().describe('How many were closed as confirmed faults.'),
          open: z.int().describe('How many are not closed.'),
        }),
      )
      .describe(
        'The ten noisiest models: most false alarms first, then most incidents that were no confirmed fault.',
      ),
    medianWarningMs: duration.describe(
      'The median warning that confirmed faults gave, in milliseconds. Null if there were none.',
    ),
    faults: z
      .array(
        z.object({
          incidentId: z.uuid().describe('The first incident that warned of the fault.'),
          number: z.int().describe("That incident's number."),
          assetName: z
            .string()
            .describe('The machine\'s name after its parent\'s, such as "Unit 1 / Boiler".'),
          failureMode: z.string().describe('What failed, as the verdict says.'),
          startedAt: timeOutput.describe('When the first alarm began.'),
          warningMs: z
            .number()
            .describe(
              'The warning that it gave: milliseconds from the first alarm to what `measuredTo` names.',
            ),
          measuredTo: z
            .enum(['failure', 'last-alarm'])
            .describe(
              '`failure` is the end that the verdict gave; `last-alarm` stands in where it gave none.',
            ),
        }),
      )
      .describe('The latest 100 confirmed faults. Models that alarmed together count as one.'),
  })
  .meta({ id: 'IncidentReport' });
export type IncidentReport = z.output<typeof incidentReportSchema>;
