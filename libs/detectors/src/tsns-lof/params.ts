import { DAY_MS } from '@prodrome/sdk';
import { z } from 'zod';
import { neighbourCount } from '../neighbours/reference.ts';

export const tsnsLofParams = z
  .strictObject({
    phase: z.enum(['segment', 'period', 'tag']).default('segment').meta({
      title: 'Phase',
      description:
        'What tells how far a run has come: the time since its start, the time within a repeating period such as the day, or a tag.',
    }),
    periodMs: z.number().min(1).default(DAY_MS).meta({
      title: 'Period',
      description: 'Phase by period: how long the cycle is.',
      widget: 'duration',
    }),
    phaseTag: z.string().optional().meta({
      title: 'Phase tag',
      description: 'Phase by tag: a tag that rises through each run and falls back when the next begins.',
      widget: 'tag',
    }),
    timeNeighbours: neighbourCount(
      1,
      3,
      'Neighbours in time',
      'How many healthy rows at the same phase a row is compared with (N).',
    ),
    spaceNeighbours: neighbourCount(
      2,
      4,
      'Neighbours in space',
      'How many similar rows give the usual level and spread around each of those (K).',
    ),
    k: neighbourCount(
      1,
      4,
      'Neighbours for density',
      'How many healthy deviations a row’s own deviation is compared with.',
    ),
    spreadFloor: z.number().min(1e-9).max(10).default(0.05).meta({
      title: 'Smallest spread',
      description:
        'In standard deviations of a tag. Keeps an analyser that repeats its value from drowning the other tags.',
    }),
    search: z.boolean().default(false).meta({
      title: 'Search for N and K',
      description:
        'Tries other counts in time and space, and keeps those that make the healthy deviations most nearly normal.',
    }),
  })
  .refine(({ phase, phaseTag }) => phase !== 'tag' || phaseTag !== undefined, {
    path: ['phaseTag'],
    error: 'Name the phase tag, or choose another kind of phase.',
  });

export type TsnsLofParams = z.output<typeof tsnsLofParams>;
