import { z } from 'zod';
import { PRECISIONS, type Precision } from './to-samples.ts';

const home = z
  .string()
  .optional()
  .describe("An asset's id puts new tags on that asset. Any other name is ignored.");

export const influxQuery = z.object({
  precision: z
    .enum(Object.keys(PRECISIONS) as Precision[])
    .default('ns')
    .describe("The unit of the lines' timestamps, which count from 1970."),
  db: home,
  bucket: home,
});
export type InfluxQuery = z.output<typeof influxQuery>;
