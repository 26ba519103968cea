import type { Rows, TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { loadRows } from '../../data/timeseries/aligned-rows.ts';
import { loggedRanges } from '../../modelling/failure-log/logged-time.ts';
import { rangesWithout, storeRange } from '../../modelling/versions/ranges.ts';
import type { Version } from '../../modelling/versions/version.entity.ts';
import type { Incident } from '../../monitoring/incidents/records/incident.entity.ts';
import { doubtfulRange, incidentsSince, verdictRange } from '../../monitoring/incidents/records/reviewed.ts';
import { quietRanges } from '../../monitoring/maintenance/maintenance.repository.ts';
import type { NewNormal } from './new-normal.entity.ts';

/** Only the newest rows are looked at: they say how the machine runs now, and more would add little. */
const MAX_ROWS = 20_000;
/** A tag with less of an incident's score than this is not what that incident is about. */
const DOUBTFUL_SHARE = 0.15;

/** The running that a person has called healthy. */
export interface Collected {
  /** A tag has no values while another incident has it in doubt. */
  readonly rows: Rows;
  /** The tags that the person spoke of. After an overhaul, all. */
  readonly among?: string[];
  /** It is the trained range that is to be learned. */
  readonly countsRange: boolean;
  /** The machine still runs so: it has left its old normal, and more running will come. */
  readonly goesOn: boolean;
  /** More running would push the oldest out. */
  readonly isFull: boolean;
}

const tagsOf = ({ contributions }: Incident): string[] =>
  contributions.filter(({ share }, rank) => rank === 0 || share >= DOUBTFUL_SHARE).map(({ tag }) => tag);

function blank({ tags, times, values }: Rows, tag: string, { from, to }: TimeRange<Date>): void {
  const column = tags.indexOf(tag);
  for (let row = 0; column >= 0 && row < times.length; row++)
    if (times[row] >= +from && times[row] <= +to) values[row * tags.length + column] = NaN;
}

export async function collect(
  manager: EntityManager,
  { modelId, assetId, incidentId, from }: Pick<NewNormal, 'modelId' | 'assetId' | 'incidentId' | 'from'>,
  { source }: Version,
  watermark: Date,
  signal: AbortSignal,
): Promise<Collected> {
  const incidents = await incidentsSince(manager, modelId, from);
  const incident = incidents.find(({ id }) => id === incidentId);
  const goesOn = !incidentId || (!!incident && !incident.endedAt && !incident.verdictTo);
  const to = goesOn ? watermark : incident ? verdictRange(incident).to : from;
  const first = Math.max(+from, +to - MAX_ROWS * source.intervalMs);
  const planned = (await quietRanges(manager, assetId, from)).map(storeRange);
  const logged = await loggedRanges(manager, assetId);
  const rows = await loadRows(
    manager,
    source,
    rangesWithout([storeRange({ from: new Date(first), to })], [...planned, ...logged]),
    signal,
  );

  // Another new normal that has yet to be learned is learned with this one, or the later version would lose it.
  const vouched = incidents.filter(
    (other) => other === incident || (other.verdict === 'new-normal' && !other.endedAt),
  );
  // An overhaul is expected to open incidents, so only a verdict puts a tag in doubt after one.
  const doubted = incidents.filter(({ kind, verdict, startedAt }) =>
    incidentId
      ? kind === 'fault' && verdict !== 'new-normal' && verdict !== 'false-alarm'
      : startedAt > from && (verdict === 'confirmed-fault' || verdict === 'sensor-fault'),
  );
  for (const other of doubted)
    for (const tag of tagsOf(other))
      if (!vouched.flatMap(tagsOf).includes(tag) || !incidentId) blank(rows, tag, doubtfulRange(other));
  return {
    rows,
    among: incidentId
      ? vouched.flatMap(({ contributions }) => contributions.map(({ tag }) => tag))
      : undefined,
    countsRange: incident?.kind === 'outside-range',
    goesOn,
    isFull: first > +from,
  };
}
