import type { ScoringModel } from '../model.ts';
import { canAlarm, isOut, ROW, TAG } from '../results.ts';
import type { Screened } from './screen.ts';

/** So many good rows end a lapse. One good row among bad ones does not. */
const RECOVERY_ROWS = 3;
/** A machine may start this many times without settling before that counts as a lapse. */
const SHORT_RUNS = 3;

/**
 * Why rows of a machine that may be running were not judged. `settling`: it stops again before it has settled.
 * `unfamiliar`: the detector declined them, though no context tag is out of range, which would be an incident.
 */
export type UnjudgedCause = 'bad-values' | 'tags-out' | 'running-in-doubt' | 'settling' | 'unfamiliar';

export interface Lapse {
  readonly since: number;
  /** Stops and gaps do not count. */
  readonly lastedMs: number;
}

/** What a model cannot see at its latest row, and for how long it has not. Safe as JSON. */
export interface Sight {
  readonly unjudged: (Lapse & { readonly cause: UnjudgedCause }) | null;
  /** Missing or stuck. A stop does not end a tag's lapse. */
  readonly tagsOut: readonly (Lapse & { readonly tag: string })[];
  /** The running condition's tags that read zero while the others show the machine running. */
  readonly overruled: readonly string[];
}

interface OpenLapse extends Lapse {
  readonly until: number;
  /** Good rows still needed to end it. */
  readonly owed: number;
}

export interface SightState {
  unjudged: OpenLapse | null;
  cause: UnjudgedCause | null;
  /** Rows spent settling since one was last judged. */
  settlingRows: number;
  readonly tags: (OpenLapse | null)[];
}

export const newSightState = ({ tags }: ScoringModel): SightState => ({
  unjudged: null,
  cause: null,
  settlingRows: 0,
  tags: tags.map(() => null),
});

function advance(lapse: OpenLapse | null, isBad: boolean, time: number, gapMs: number): OpenLapse | null {
  if (!isBad) return lapse && lapse.owed > 1 ? { ...lapse, owed: lapse.owed - 1 } : null;
  if (!lapse) return { since: time, lastedMs: 0, until: time, owed: 1 };
  const lastedMs = lapse.lastedMs + Math.min(time - lapse.until, gapMs);
  return { since: lapse.since, lastedMs, until: time, owed: Math.min(RECOVERY_ROWS, lapse.owed + 1) };
}

function causeOf(model: ScoringModel, status: number, tagStatus: Uint8Array): UnjudgedCause | null {
  const {
    scaling: { columns },
    profiles,
    judgesTags,
  } = model;
  if (status === ROW['outside-range'])
    return canAlarm(status, judgesTags) || tagStatus.includes(TAG['outside-range']) ? null : 'unfamiliar';
  if (status !== ROW['no-data']) return null;
  if (columns.every((tag) => tagStatus[tag] === TAG.missing)) return 'bad-values';
  const read = columns.filter((tag) => !isOut(tagStatus[tag]));
  const areEnough = 2 * read.length >= columns.length && read.some((tag) => profiles[tag].role === 'watched');
  return areEnough ? 'running-in-doubt' : 'tags-out';
}

/** Follows the lapses through a chunk, and describes those open at its end. Advances the state. */
export function followSight(
  model: ScoringModel,
  times: Float64Array,
  { status, tagStatus, overruled }: Screened,
  state: SightState,
): Sight {
  const { tags, intervalMs, gapMs, settings } = model;
  const width = tags.length;
  const mostSettlingRows = SHORT_RUNS * Math.ceil(settings.running.settleMs / intervalMs);
  times.forEach((time, row) => {
    const isAtRest = status[row] === ROW.stopped || status[row] === ROW.settling;
    const found =
      status[row] === ROW.ok
        ? null
        : causeOf(model, status[row], tagStatus.subarray(row * width, (row + 1) * width));
    const isUnjudged = found !== null;
    if (status[row] === ROW.settling) state.settlingRows++;
    else if (!isAtRest && !isUnjudged) state.settlingRows = 0;
    const neverSettles = isAtRest && state.settlingRows > mostSettlingRows;
    state.cause = neverSettles ? 'settling' : (found ?? state.cause);
    // Its stops neither lengthen nor end the lapse of a machine that never settles.
    if (!neverSettles || status[row] === ROW.settling)
      state.unjudged = advance(state.unjudged, isUnjudged || neverSettles, time, gapMs);
    if (!state.unjudged) state.cause = null;
    for (let tag = 0; tag < width && !isAtRest; tag++)
      state.tags[tag] = advance(state.tags[tag], isOut(tagStatus[row * width + tag]), time, gapMs);
  });
  const { unjudged, cause } = state;
  return {
    unjudged: unjudged && cause && { since: unjudged.since, lastedMs: unjudged.lastedMs, cause },
    tagsOut: state.tags.flatMap((lapse, tag) =>
      lapse ? [{ tag: tags[tag], since: lapse.since, lastedMs: lapse.lastedMs }] : [],
    ),
    overruled: overruled.map((tag) => tags[tag]),
  };
}
