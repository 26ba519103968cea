import { z } from 'zod';

export const msetParams = z.strictObject({
  memoryRows: z.int().min(2).max(1000).default(200).meta({
    title: 'Memory rows',
    description: 'How many healthy rows new rows are compared with. At most half the training rows are used.',
  }),
  selection: z.enum(['greedy', 'swarm']).default('greedy').meta({
    title: 'Memory selection',
    description:
      'Greedy takes the rows that lie farthest apart. Swarm starts from those and searches for a more even spread.',
  }),
  particles: z.int().min(2).max(200).default(20).meta({
    title: 'Swarm size',
    description: 'Swarm selection: how many memories are tried side by side.',
  }),
  iterations: z.int().min(1).max(2000).default(100).meta({
    title: 'Swarm steps',
    description: 'Swarm selection: how many times each memory is changed.',
  }),
  spacingWeight: z.number().min(0).max(10).default(1).meta({
    title: 'Weight of spacing',
    description: 'Swarm selection: how much it counts that no two memory rows are close (γ1).',
  }),
  evennessWeight: z.number().min(0).max(10).default(1).meta({
    title: 'Weight of evenness',
    description:
      'Swarm selection: how much it counts that the memory fills the range of each tag evenly (γ2).',
  }),
  weights: z.record(z.string(), z.number().min(0).max(1e6)).default({}).meta({
    title: 'Tag weights',
    description: 'How much each tag counts in the score. A tag that is not listed has 1; 0 leaves it out.',
    widget: 'tag',
  }),
  limitRule: z.enum(['kde', 'similarity']).default('kde').meta({
    title: 'Alarm threshold rule',
    description:
      'KDE sets the alarm threshold for the chosen false alarm rate. Similarity is the published rule: about four times the worst healthy score, so it warns later.',
  }),
  warningCoefficient: z.number().gt(0).max(1).default(0.83).meta({
    title: 'Warning coefficient',
    description:
      'Similarity rule: warn when similarity falls under this share of its lowest healthy value (γ).',
  }),
  updatePolicy: z.enum(['guarded', 'dqi']).default('guarded').meta({
    title: 'Memory update policy',
    description:
      'Guarded learns new ranges of the context tags once they have stayed healthy. DQI is the published policy, which seldom admits a row.',
  }),
  deviationLimit: z.number().gt(0).max(100).default(2).meta({
    title: 'Largest deviation to learn',
    description:
      'DQI policy: a row is not learned if its score is over this many times the worst healthy score.',
  }),
});

export type MsetParams = z.output<typeof msetParams>;
