import {
  type IncidentRules,
  type MemberRole,
  type TagAlarm,
  byStart,
  incidentKindOf,
  isSameMove,
  placeAlarm,
} from '@prodrome/engine';
import type { TimeRange } from '@prodrome/sdk';
import { randomUUID } from 'node:crypto';
import { covers } from './decisions.ts';
import { type HeldAlarm, type IncidentDraft, isSameProblem } from './drafts.ts';
import type { Update } from './updating.ts';

// Sorts a model's alarms into incidents by the engine's rules, around what people and earlier versions have settled.
// It goes by the data's times alone, and stores nothing.

export interface Sorting extends IncidentRules {
  readonly versionId: string;
  readonly intervalMs: number;
  /** Planned maintenance, without overlaps. */
  readonly quiet: readonly TimeRange[];
}

interface Place {
  readonly draft: IncidentDraft;
  readonly role: MemberRole;
}

/** An alarm to be placed, and where it was before. */
interface Loose {
  readonly alarm: TagAlarm;
  readonly former?: IncidentDraft;
  readonly held?: HeldAlarm;
}

const inOrder = (a: Pick<Loose, 'alarm'>, b: Pick<Loose, 'alarm'>): number => byStart(a.alarm, b.alarm);

const isForeign = (held: HeldAlarm, { versionId }: Sorting): boolean =>
  held.orphaned || held.versionId !== versionId;

/** A companion that has come to lead is a problem of its own, whoever has worked on the incident. */
const isPinned = (draft: IncidentDraft, held: HeldAlarm, sorting: Sorting): boolean =>
  isForeign(held, sorting) || (draft.touched && (held.role === 'own' || held.alarm.ledAt === null));

/** The incident was about this tag at this time, when it was stored. */
const wasAbout = ({ kind, was }: IncidentDraft, alarm: TagAlarm): boolean =>
  kind === incidentKindOf(alarm) &&
  was.from <= alarm.lastAlarmAt &&
  alarm.start <= was.to &&
  was.moves.some((move) => isSameMove(move, alarm));

/** Where the same alarm already is, as another version saw it, or as it stood when a person worked on it. */
function twinOf(drafts: readonly IncidentDraft[], alarm: TagAlarm, sorting: Sorting): Place | undefined {
  for (const draft of drafts) {
    if (draft.touched && draft.alarms.length === 0 && wasAbout(draft, alarm)) return { draft, role: 'own' };
    const twin = draft.alarms.find(
      (held) =>
        (draft.touched || isForeign(held, sorting)) &&
        isSameProblem(held.alarm, alarm) &&
        alarm.start <= (held.alarm.end ?? Infinity) &&
        held.alarm.start <= alarm.lastAlarmAt + sorting.spreadMs,
    );
    if (twin) return { draft, role: alarm.ledAt === null ? twin.role : 'own' };
  }
  return undefined;
}

function problemOf(drafts: readonly IncidentDraft[], alarm: TagAlarm, sorting: Sorting): Place | undefined {
  const open = drafts
    .filter((draft) => draft.alarms.length > 0 && covers(draft, alarm, sorting.versionId, sorting.intervalMs))
    .sort((a, b) => inOrder(a.alarms[0], b.alarms[0]));
  const place = placeAlarm(
    open.map(({ alarms }) => alarms),
    alarm,
    sorting,
  );
  return place && { draft: open[place.index], role: place.role };
}

/** A problem keeps the incident that it had, so that its number and links last through late data. */
function begin(drafts: IncidentDraft[], { alarm, former }: Loose): Place {
  const empty = drafts.filter(({ alarms }) => alarms.length === 0);
  const known = empty.find((draft) => draft === former) ?? empty.find((draft) => wasAbout(draft, alarm));
  if (known) return { draft: known, role: 'own' };
  const draft = {
    id: randomUUID(),
    kind: incidentKindOf(alarm),
    touched: false,
    verdict: null,
    scope: null,
    followed: true,
    was: { from: alarm.start, to: alarm.lastAlarmAt, moves: [] },
    alarms: [],
  };
  drafts.push(draft);
  return { draft, role: 'own' };
}

function place(drafts: IncidentDraft[], loose: Loose, sorting: Sorting): void {
  const { alarm, former, held } = loose;
  const found = twinOf(drafts, alarm, sorting) ?? problemOf(drafts, alarm, sorting);
  // Under maintenance an alarm can carry an incident on, but not begin one.
  const isQuiet = sorting.quiet.some(({ from, to }) => from <= alarm.start && alarm.lastAlarmAt <= to);
  if (!former && isQuiet && !found?.draft.followed) return;
  const { draft, role } = found ?? begin(drafts, loose);
  if (!former && draft.verdict && alarm.end !== null && alarm.end <= draft.was.to) return;
  const member = held?.role === role ? held : { alarm, role, versionId: sorting.versionId, orphaned: false };
  const after = draft.alarms.findLastIndex((other) => inOrder(other, member) <= 0);
  draft.alarms = draft.alarms.toSpliced(after + 1, 0, member);
}

/** Places the fresh alarms, and again those that they or other changes may have moved. It may add drafts. */
export function sortAlarms(drafts: IncidentDraft[], { fresh, sortFrom }: Update, sorting: Sorting): void {
  const loose: Loose[] = fresh.map((alarm) => ({ alarm }));
  for (const draft of drafts) {
    const stays = (held: HeldAlarm): boolean => held.alarm.start < sortFrom || isPinned(draft, held, sorting);
    for (const held of draft.alarms) if (!stays(held)) loose.push({ alarm: held.alarm, former: draft, held });
    draft.alarms = draft.alarms.filter(stays).sort(inOrder);
  }
  for (const each of loose.sort(inOrder)) place(drafts, each, sorting);
  for (const draft of drafts.filter(({ alarms, touched }) => alarms.length === 0 && !touched))
    draft.mergedInto = drafts.find(({ alarms }) => alarms.some(({ alarm }) => wasAbout(draft, alarm)));
}
