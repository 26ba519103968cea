export {
  alignSamples,
  defaultStaleAfterMs,
  INTERPOLATIONS,
  type AlignmentRequest,
  type Interpolation,
  type Series,
} from './align-samples.ts';
export { suggestIntervalMs, suggestStaleAfterMs } from './pace.ts';
export { averagedTags, averageRows, FASTER } from './average-rows.ts';
