import { z } from 'zod';

export const pcaParams = z.strictObject({
  statistic: z.enum(['combined', 't2', 'q']).default('combined').meta({
    title: 'Statistic',
    description:
      'T² grows when tags move together but too far. Q grows when they stop moving together. Combined watches both.',
  }),
  variance: z.number().gt(0).max(1).default(0.9).meta({
    title: 'Share of variance',
    description: 'Keep the fewest components that explain this share of the healthy variation.',
  }),
  components: z.int().min(1).optional().meta({
    title: 'Components',
    description: 'Keep this many components, in place of a share of variance.',
  }),
});

export type PcaParams = z.output<typeof pcaParams>;
