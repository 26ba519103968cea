// An outsider's plugin. It keeps a state, and has a schema and an error from its own copy of the SDK.
import { InputError, defineDetector } from '@prodrome/sdk';
import { z } from 'zod';

export default defineDetector({
  manifest: {
    id: 'lasting-offset',
    name: 'Lasting offset',
    description: 'How far the worst tag has stood, of late, from the mean of all tags.',
    version: '1.0.0',
    sdk: '^0.1.0',
    params: z.strictObject({
      keep: z.number().min(0).max(0.99).default(0.5).meta({
        title: 'Memory',
        description: 'The share of the last score that is kept.',
      }),
    }),
    capabilities: { usesHistory: true },
  },

  minRows: () => 10,

  fit({ tags }, { keep }, context) {
    if (tags.length === 0) throw new InputError('There are no tags.');
    context.progress(1);
    return { keep, width: tags.length };
  },

  score({ keep, width }, { count, values, segmentStarts }, state: number | undefined) {
    const statistic = new Float64Array(count);
    const expected = new Float64Array(values.length);
    let level = state ?? 0;
    for (let row = 0; row < count; row++) {
      const cells = values.subarray(row * width, (row + 1) * width);
      const mean = cells.reduce((sum, value) => sum + value) / width;
      if (segmentStarts.includes(row)) level = 0;
      level = keep * level + (1 - keep) * Math.max(...cells.map((value) => Math.abs(value - mean)));
      statistic[row] = level;
      expected.fill(mean, row * width, (row + 1) * width);
    }
    return { statistic, expected, state: level };
  },
});
