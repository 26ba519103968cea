export * from './detector.ts';
export * from './errors.ts';
export * from './rows.ts';
