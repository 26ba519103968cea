export * from './checks/check-detector.ts';
export * from './detector.ts';
export * from './durations.ts';
export * from './errors.ts';
export * from './manifest.ts';
export * from './memory.ts';
export * from './rows.ts';
export * from './states.ts';
export type { TimeRange } from './time-range.ts';
