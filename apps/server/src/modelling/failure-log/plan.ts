import {
  type FailureLog,
  type LogRow,
  MAX_DESCRIPTION,
  type WrittenTime,
  instantOf,
  tidy,
} from '@prodrome/readers';
import { InputError } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import type { Asset } from '../../core/assets/asset.entity.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { visibleAssets } from '../../data/plant-sheet/plan.ts';
import { BadRow } from '../../data/plant-sheet/row-values.ts';
import type { LogOutcome, LogPreviewQuery } from './failure-log.schemas.ts';
import { type EntryFacts, LogEntry } from './log-entry.entity.ts';
import { faultInTimes, keptOut } from './logged-time.ts';
import { MachineNames } from './machine-names.ts';

export interface PlannedEntry {
  readonly line: number;
  readonly stored: LogEntry | undefined;
  readonly facts: EntryFacts;
}

export interface Plan {
  /** Those that are added or changed. */
  readonly entries: readonly PlannedEntry[];
  readonly outcome: LogOutcome;
}

const LINES_NAMED = 5;

const keyOf = ({ assetId, kind, time }: EntryFacts): string => `${assetId} ${kind} ${+time}`;

/** What the file would add and change. A bad row gives nothing, and an empty cell changes nothing. */
export async function planLog(
  manager: EntityManager,
  actor: Actor,
  log: FailureLog,
  { assetId, timezone }: LogPreviewQuery,
): Promise<Plan> {
  const chosen = assetId ? await findAsset(manager, actor, 'operate', assetId) : undefined;
  if (!log.namesMachines && !chosen)
    throw new InputError(
      'The file names no machine. Choose the one that it is about, or add the column "Machine".',
    );
  const names = new MachineNames(await visibleAssets(manager, actor), chosen);
  const known = new Map((await manager.findBy(LogEntry, actor.visible())).map((each) => [keyOf(each), each]));

  const said = new Map<string, Omit<PlannedEntry, 'stored'>>();
  const badRows: LogOutcome['badRows'] = [];
  const [zones, joined] = [new Set<string>(), [] as number[]];
  for (const row of log.rows) {
    try {
      if (row.problems.length > 0) throw new BadRow(row.problems.join(' '));
      const isChosen = !row.machine && (!log.namesMachines || chosen?.kind === 'equipment');
      const asset = row.machine ? names.find(row.machine, row.place) : isChosen ? chosen : undefined;
      if (!asset) throw new BadRow('It names no machine.');
      if (!actor.can('operate', asset.id)) throw new BadRow(`You may not change the log of "${asset.name}".`);
      const facts = factsOf(row, asset, timezone ?? asset.timezone);
      if (!row.time?.zone) zones.add(timezone ?? asset.timezone);
      const earlier = said.get(keyOf(facts));
      if (earlier) joined.push(row.line);
      said.set(
        keyOf(facts),
        earlier ? { ...earlier, facts: join(earlier.facts, facts) } : { line: row.line, facts },
      );
    } catch (error) {
      if (!(error instanceof BadRow)) throw error;
      badRows.push({ line: row.line, problem: error.message });
    }
  }

  const entries = [...said].flatMap(([key, { line, facts }]): PlannedEntry[] => {
    const stored = known.get(key);
    const after = stored ? laidOver(stored, facts) : facts;
    return after ? [{ line, stored, facts: after }] : [];
  });
  const notices = [...log.notices];
  if (zones.size > 0) notices.push(`Times that state no zone were read in ${[...zones].join(' or ')}.`);
  if (joined.length > 0)
    notices.push(
      `Rows with the machine, kind and time of an earlier one were joined to it: line ${joined.slice(0, LINES_NAMED).join(', ')}${joined.length > LINES_NAMED ? ` and ${joined.length - LINES_NAMED} more` : ''}.`,
    );
  const changes = entries.map(({ line, stored, facts }) => ({
    ...facts,
    line,
    isNew: !stored,
    keptOut: keptOut(facts),
  }));
  return { entries, outcome: { rows: log.rows.length, changes, badRows, notices } };
}

function factsOf(row: LogRow, asset: Asset, zone: string): EntryFacts {
  const dateOf = (written: WrittenTime | undefined): Date | null => {
    if (!written) return null;
    const instant = instantOf(written, zone);
    if (instant !== undefined) return new Date(instant);
    throw new BadRow(`The zone "${written.zone}" is unknown or has several meanings. Choose the time zone.`);
  };
  const time = dateOf(row.time);
  if (!time) throw new BadRow('It has no time.');
  const [firstSignsAt, backInServiceAt] = [dateOf(row.firstSigns), dateOf(row.backInService)];
  const { kind, description } = row;
  const facts = { assetId: asset.id, kind, time, firstSignsAt, backInServiceAt, description };
  const fault = faultInTimes(facts);
  if (fault) throw new BadRow(fault);
  return facts;
}

/** Two work orders for one event, as a log of whole days often has. */
function join(first: EntryFacts, second: EntryFacts): EntryFacts {
  const widest = (field: 'firstSignsAt' | 'backInServiceAt', pick: typeof Math.min): Date | null => {
    const [one, other] = [first[field], second[field]];
    return one && other ? new Date(pick(+one, +other)) : (one ?? other);
  };
  const texts = new Set(
    [first, second].flatMap(({ description }) => description.split('; ')).filter(Boolean),
  );
  return {
    ...first,
    firstSignsAt: widest('firstSignsAt', Math.min),
    backInServiceAt: widest('backInServiceAt', Math.max),
    description: tidy([...texts].join('; '), MAX_DESCRIPTION),
  };
}

/** Undefined if the file says nothing new. */
function laidOver(stored: LogEntry, said: EntryFacts): EntryFacts | undefined {
  const isReworded =
    said.description !== '' && said.description !== tidy(stored.description, MAX_DESCRIPTION);
  const isRetimed = (['firstSignsAt', 'backInServiceAt'] as const).some(
    (field) => said[field] && said[field].getTime() !== stored[field]?.getTime(),
  );
  if (!isReworded && !isRetimed) return undefined;
  return {
    ...said,
    firstSignsAt: said.firstSignsAt ?? stored.firstSignsAt,
    backInServiceAt: said.backInServiceAt ?? stored.backInServiceAt,
    description: isReworded ? said.description : stored.description,
  };
}
