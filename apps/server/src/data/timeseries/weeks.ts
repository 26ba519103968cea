import { DAY_MS } from '@prodrome/sdk';

/** The length of one of TimescaleDB's chunks. */
export const WEEK_MS = 7 * DAY_MS;

/** The start of a time's chunk. They are counted from 1970, so each begins on a Thursday. */
export const weekOf = (time: number): number => Math.floor(time / WEEK_MS) * WEEK_MS;
