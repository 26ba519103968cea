export { alignSamples, defaultStaleAfterMs, type AlignmentRequest, type Series } from './align-samples.ts';
export { suggestIntervalMs, suggestStaleAfterMs } from './pace.ts';
