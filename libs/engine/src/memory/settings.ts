import { DAY_MS } from '@prodrome/sdk';
import { z } from 'zod';

export const memorySettingsSchema = z.strictObject({
  quarantineMs: z.number().positive().default(DAY_MS).meta({
    title: 'Quarantine',
    description:
      'How long the machine must run on in good health before a row is learned. Longer keeps out slower faults.',
    widget: 'duration',
  }),
  maxRows: z.int().min(1).max(5000).default(500).meta({
    title: 'Most rows in an update',
    description: 'One update also changes no more than a quarter of the memory.',
  }),
  maxDrift: z.number().gt(0).max(1).default(0.5).meta({
    title: 'Most change without approval',
    description: 'The share of the memory that may differ from the last version that a person approved.',
  }),
});

export type MemorySettings = z.output<typeof memorySettingsSchema>;
