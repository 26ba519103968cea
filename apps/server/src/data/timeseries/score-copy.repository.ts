import { SCORE_FIELDS } from './scores.repository.ts';

/** SQL for a version's score rows between two times, both included, to be chosen from. Each argument is SQL. */
export const scoresBetween = (versionId: string, from: string, to: string): string =>
  `(SELECT ${SCORE_FIELDS} FROM scores WHERE version_id = ${versionId} AND time BETWEEN ${from} AND ${to})`;
