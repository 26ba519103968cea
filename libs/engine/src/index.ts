export * from './alignment/index.ts';
export * from './expression/index.ts';
