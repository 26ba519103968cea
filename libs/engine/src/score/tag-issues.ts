import type { Rows } from '@prodrome/sdk';
import { TAG, TAG_STATUSES, type TagIssue } from '../results.ts';

export function listTagIssues({ tags, times, count }: Rows, tagStatus: Uint8Array): TagIssue[] {
  const found = new Map<number, { first: number; last: number; rows: number }>();
  for (let index = 0; index < tagStatus.length; index++) {
    if (tagStatus[index] === TAG.ok) continue;
    const row = Math.floor(index / tags.length);
    const key = (index % tags.length) * TAG_STATUSES.length + tagStatus[index];
    const issue = found.get(key) ?? { first: row, last: row, rows: 0 };
    issue.last = row;
    issue.rows++;
    found.set(key, issue);
  }
  return Array.from(found, ([key, { first, last, rows }]) => ({
    tag: tags[Math.floor(key / TAG_STATUSES.length)],
    status: TAG_STATUSES[key % TAG_STATUSES.length] as TagIssue['status'],
    rows,
    from: times[first],
    to: times[last],
    current: last === count - 1,
  }));
}
