import { join, resolve } from 'node:path';

/** Where the public data sets are, laid out as docs/evaluation.md says. */
export const DATA_FOLDER = resolve(process.env.PRODROME_DATA || join(import.meta.dirname, '../../data'));
