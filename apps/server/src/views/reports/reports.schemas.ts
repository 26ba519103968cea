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
    total: z.int(),
    open: z.int(),
    verdicts: z.array(z.object({ verdict: verdictSchema, count: z.int() })),
    acknowledgement: z
      .object({
        count: z.int(),
        waiting: z.int(),
        medianMs: duration,
        ninetiethMs: duration,
        longestWaitingMs: duration,
      })
      .describe('From the moment an incident was recorded until someone first acted on it.'),
    models: z
      .array(
        z.object({
          modelId: z.uuid(),
          modelName: z.string(),
          assetName: z.string(),
          incidents: z.int(),
          falseAlarms: z.int(),
          confirmedFaults: z.int(),
          open: z.int(),
        }),
      )
      .describe('The noisiest: most false alarms first, then most incidents that were no confirmed fault.'),
    medianWarningMs: duration,
    faults: z
      .array(
        z.object({
          incidentId: z.uuid(),
          number: z.int(),
          assetName: z.string(),
          failureMode: z.string(),
          startedAt: timeOutput,
          warningMs: z.number(),
          measuredTo: z
            .enum(['failure', 'last-alarm'])
            .describe('The last alarm, where the verdict gave no end.'),
        }),
      )
      .describe('The latest confirmed faults. Models that alarmed together count as one.'),
  })
  .meta({ id: 'IncidentReport' });
export type IncidentReport = z.output<typeof incidentReportSchema>;
