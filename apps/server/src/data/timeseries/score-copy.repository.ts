/** SQL for a version's scores between two times, both included, to be copied within the database. Each argument is SQL. */
export const scoresBetween = (versionId: string, from: string, to: string): string =>
  `(SELECT time, version_id, score, "limit", alarm, status, actual, expected, tag_status
    FROM scores WHERE version_id = ${versionId} AND time BETWEEN ${from} AND ${to})`;
