export { readOffset } from './offset.ts';
export { Zone } from './zone.ts';
