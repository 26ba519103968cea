/**
 * The contract that a Prodrome detector keeps, and the checks that hold it to that. Build a {@link Detector} with
 * {@link defineDetector}, and test it with {@link detectorChecks}. A "limit" here is the alarm threshold on a score.
 *
 * `npm run reference` writes this page from the doc comments of the source.
 *
 * @packageDocumentation
 */
export * from './checks/check-detector.ts';
export * from './detector.ts';
export * from './durations.ts';
export * from './errors.ts';
export * from './manifest.ts';
export * from './memory.ts';
export * from './rows.ts';
export * from './states.ts';
export type { TimeRange } from './time-range.ts';
