import { z } from 'zod';

export const svrParams = z.strictObject({
  targets: z.array(z.string()).default([]).meta({
    title: 'Targets',
    description:
      'The tags to predict and watch, such as outlet temperature. By default, every tag but the context tags.',
    widget: 'tag',
  }),
  inputs: z
    .record(z.string(), z.array(z.string()).min(1).meta({ widget: 'tag' }))
    .default({})
    .meta({
      title: 'Inputs',
      description: 'For a target, the tags that it is predicted from. By default, all the others.',
      widget: 'tag',
    }),
  limitRule: z.enum(['joint', 'kde', 'pauta']).default('joint').meta({
    title: 'Alarm threshold rule',
    description:
      'Joint sets one alarm threshold for the chosen false alarm rate. KDE and Pauta (3 standard deviations) are the published thresholds on each target alone, so their false alarms add up.',
  }),
  cost: z.number().gt(0).max(1e4).optional().meta({
    title: 'Cost',
    description: 'C: how hard the model tries to fit every training row. By default it is searched for.',
  }),
  sigma: z.number().min(1e-3).max(1e3).optional().meta({
    title: 'Kernel width',
    description: 'σ, with each tag’s range as 1. Wider is smoother. By default it is searched for.',
  }),
  epsilon: z.number().min(0).max(1).optional().meta({
    title: 'Tolerance',
    description:
      'ε: the error that is ignored in training, as a share of the target’s range. By default it comes from the complexity index.',
  }),
  neighbours: z.int().min(1).max(100).default(10).meta({
    title: 'Support vectors for diagnosis',
    description:
      'A row is compared with this many of its nearest support vectors to find the tags that moved.',
  }),
  maxRows: z.int().min(20).max(100_000).optional().meta({
    title: 'Most training rows',
    description:
      'More rows are thinned evenly over time. By default 2,000, and fewer when there are over 8 targets.',
  }),
});

export type SvrParams = z.output<typeof svrParams>;
