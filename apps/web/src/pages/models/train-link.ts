import { href, type Schemas, type TimeRange } from '../../lib/index.ts';
import { HEALTHY, LEFT_OUT } from './linked-ranges.ts';
import { fromApi, writeRange } from './ranges.ts';

/** The training page with a version's ranges already marked. */
export function trainAgainLink(
  { id, modelId, ranges, exclusions }: Schemas['Version'],
  leaveOut: readonly TimeRange[] = [],
  job?: string,
): string {
  return href(`/models/${modelId}/train`, {
    [HEALTHY.key]: ranges.map(fromApi).map(writeRange),
    [LEFT_OUT.key]: [...exclusions.map(fromApi), ...leaveOut].map(writeRange),
    parent: id,
    job,
  });
}
