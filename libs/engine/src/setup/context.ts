import { evenlySpaced } from '@prodrome/numerics';
import { findContextTags } from '../prepare/context.ts';
import {
  contextKindOf,
  labelOf,
  quantityOf,
  suggestHarmfulDirection,
  type ContextKind,
  type TagLabels,
} from '../prepare/tag-names.ts';
import type { TrainingRows } from '../prepare/training-rows.ts';
import { CONTEXT_KINDS, type ContextProposal, type ProposedContext } from './proposals.ts';
import { Unexplained } from './unexplained.ts';
import { couldBeAirTemperature, couldBeBarometer, couldBeHumidity, dailyRhythm } from './weather.ts';
import { counted, percent } from './words.ts';

const CHART_POINTS = 400;
/** A tag follows another that explains this share of it, and follows it closely at the greater share. */
const FOLLOWS = 0.2;
const FOLLOWS_CLOSELY = 0.5;
/** A tag is taken for the load when this share of the others, and at least two, follow it closely. */
const LOAD_FOLLOWERS = 1 / 3;
/** One whose deviation is under this share of its mean is held steady, and agrees with others only by drifting. */
const LEAST_LOAD_SWING = 0.05;
const MOST_COMPARED = 40;
/** The load may explain up to this share of the weather: people use more power when it is hot or cold. */
const MOST_BY_LOAD = 0.3;
const LEAST_RHYTHM = 0.3;
/** Relative humidity falls as the day warms. */
const HUMIDITY_CORRELATION = -0.3;

interface Choice {
  readonly column: number;
  readonly kind: ContextKind;
  /** What it was guessed from. */
  readonly guess?: string;
}

/** The columns not yet chosen, and those of them that may be. */
interface Remaining {
  readonly free: readonly number[];
  readonly possible: readonly number[];
}

const NAMED: Record<ContextKind, string> = {
  load: 'It is the load.',
  speed: 'It is a speed.',
  ambient: 'It is the weather, which no fault moves.',
  setpoint: 'It is a setpoint.',
};

/** The columns by how much they explain of those that follow them closely, greatest first. */
function byFollowing(
  left: Unexplained,
  columns: readonly number[],
  free: readonly number[],
): { column: number; count: number }[] {
  return columns
    .map((column) => {
      const close = left.followers(column, free).filter(({ share }) => share >= FOLLOWS_CLOSELY);
      return { column, count: close.length, total: close.reduce((sum, { share }) => sum + share, 0) };
    })
    .sort((a, b) => b.total - a.total);
}

/** With no load named: the flow, power, current or running condition's tag that most of the others follow. */
function guessLoad(
  { rows, scaling }: TrainingRows,
  { possible, free }: Remaining,
  labels: TagLabels,
  runningTag?: string,
): Choice[] {
  const candidates = possible.filter((column) => {
    const tag = rows.tags[column];
    const quantity = quantityOf(tag, labelOf(labels, tag));
    const isDrive = quantity ? ['flow', 'power', 'current'].includes(quantity) : tag === runningTag;
    return isDrive && scaling.deviations[column] >= LEAST_LOAD_SWING * Math.abs(scaling.means[column]);
  });
  const [best] = byFollowing(new Unexplained(rows), candidates, free).filter(
    ({ count }) => count >= Math.max(2, LOAD_FOLLOWERS * (free.length - 1)),
  );
  const guess = 'No tag is named as the load, and the others move with this one.';
  return best ? [{ column: best.column, kind: 'load', guess }] : [];
}

/** Weather that no name gives away. It has the values of outdoor air, and goes its own way whatever the load. */
function guessWeather(
  { rows, profiles, scaling }: TrainingRows,
  chosen: readonly Choice[],
  { possible, free }: Remaining,
  labels: TagLabels,
): Choice[] {
  const left = new Unexplained(rows);
  const fitting = (columns: readonly number[], couldBe: typeof couldBeHumidity): number[] =>
    columns.filter((column) =>
      couldBe(profiles[scaling.columns[column]], labelOf(labels, rows.tags[column])),
    );
  // With no load known, the tag that most others follow stands in for it.
  const notAir = free
    .filter((column) => fitting([column], couldBeAirTemperature).length === 0)
    .slice(0, MOST_COMPARED);
  for (const { column } of chosen.length > 0 ? chosen : byFollowing(left, notAir, free).slice(0, 1))
    left.takeOut(column);
  const independent = possible.filter((column) => left.left(column) >= 1 - MOST_BY_LOAD);
  const [air] = fitting(independent, couldBeAirTemperature)
    .map((column) => ({ column, rhythm: dailyRhythm(rows, column) }))
    .filter(
      ({ column, rhythm }) => rhythm >= LEAST_RHYTHM && left.followers(column, free)[0]?.share >= FOLLOWS,
    )
    .sort((a, b) => b.rhythm - a.rhythm)
    .map(({ column }) => column);
  if (air === undefined) return [];
  const others = independent.filter((column) => column !== air);
  const humidity = fitting(others, couldBeHumidity).find(
    (column) =>
      dailyRhythm(rows, column) >= LEAST_RHYTHM && left.correlation(air, column) <= HUMIDITY_CORRELATION,
  );
  const barometer = fitting(others, couldBeBarometer).at(0);
  const guesses: [number | undefined, string][] = [
    [air, 'It rises and falls each day like the outdoor temperature, whatever the load.'],
    [humidity, 'It falls as each day warms, like the humidity of the air.'],
    [barometer, 'It reads like a barometer, whatever the load.'],
  ];
  return guesses.flatMap(([column, guess]) =>
    column === undefined ? [] : [{ column, kind: 'ambient', guess }],
  );
}

function chooseContext(prepared: TrainingRows, labels: TagLabels, runningTag?: string): Choice[] {
  const { tags } = prepared.rows;
  const kindOf = (column: number): ContextKind | undefined =>
    contextKindOf(tags[column], labelOf(labels, tags[column]));
  // A context tag is never blamed, so a wearing part is none, whatever else its name says.
  const possible = [...tags.keys()].filter(
    (column) => suggestHarmfulDirection(tags[column], labelOf(labels, tags[column])) !== 'high',
  );
  const chosen: Choice[] = findContextTags(prepared.rows, labels)
    .map(({ tag, kind }) => ({ column: tags.indexOf(tag), kind }))
    .filter(({ column }) => possible.includes(column))
    .map((found) =>
      kindOf(found.column) ? found : { ...found, guess: 'It holds still and then steps, like a setpoint.' },
    );
  const isFree = (column: number): boolean => !chosen.some((choice) => choice.column === column);
  const remaining = (): Remaining => ({
    possible: possible.filter(isFree),
    free: [...tags.keys()].filter(isFree),
  });
  // Weather that was watched would raise alarms, however little it explains.
  for (const column of possible.filter(isFree))
    if (kindOf(column) === 'ambient') chosen.push({ column, kind: 'ambient' });
  // The load is context even where the weather or a speed has explained most of it, as the wind does.
  if (chosen.every(({ kind }) => kind !== 'load')) {
    const { possible: open, free } = remaining();
    const [load] = byFollowing(
      new Unexplained(prepared.rows),
      open.filter((column) => kindOf(column) === 'load'),
      free,
    );
    if (load?.count > 0) chosen.push({ column: load.column, kind: 'load' });
  }
  if (chosen.every(({ kind }) => kind === 'ambient'))
    chosen.push(...guessLoad(prepared, remaining(), labels, runningTag));
  if (chosen.every(({ kind }) => kind !== 'ambient'))
    chosen.push(...guessWeather(prepared, chosen, remaining(), labels));
  return chosen.length < tags.length
    ? chosen.sort((a, b) => CONTEXT_KINDS.indexOf(a.kind) - CONTEXT_KINDS.indexOf(b.kind))
    : [];
}

/**
 * The tags that set how the machine is run. It takes what the automatic detector would find, and is bolder where
 * names say nothing, since a person confirms it.
 */
export function proposeContext(
  prepared: TrainingRows,
  labels: TagLabels,
  runningTag?: string,
): ContextProposal {
  const { rows, scaling } = prepared;
  const chosen = chooseContext(prepared, labels, runningTag);
  if (chosen.length === 0) {
    return {
      tags: [],
      reason:
        'No tag looks like a load, a speed, a setpoint or the weather that the others follow. Each tag will be judged by the rest.',
    };
  }
  const watched = [...rows.tags.keys()].filter(
    (column) => !chosen.some((choice) => choice.column === column),
  );
  const left = new Unexplained(rows);
  const points = evenlySpaced(left.sampled.length, CHART_POINTS);
  const inUnits = (column: number, z: number): number =>
    Number((scaling.means[column] + z * scaling.deviations[column]).toPrecision(6));
  const tags = chosen.map(({ column, kind, guess }, place): ProposedContext => {
    const followers = left.followers(column, watched);
    const [closest] = followers;
    const count = followers.filter(({ share }) => share >= FOLLOWS).length;
    const follower = {
      tag: rows.tags[closest.column],
      x: points.map((point) => inUnits(column, rows.values[left.sampled[point] * rows.tags.length + column])),
      y: points.map((point) => inUnits(closest.column, left.columns[closest.column][point])),
    };
    left.takeOut(column);
    const explained = `${percent(closest.share)} of ${place > 0 ? `the remaining movement of ${follower.tag}` : `the movement of ${follower.tag}`}`;
    const evidence =
      count > 0
        ? `${counted(count, 'tag follows', 'tags follow')} it, and it explains ${explained}.`
        : `It adds little in this history: ${explained}.`;
    return {
      tag: rows.tags[column],
      kind,
      isGuess: guess !== undefined,
      reason: `${guess ?? NAMED[kind]} ${evidence}`,
      follower,
    };
  });
  return {
    tags,
    reason:
      'The other tags are judged by these, so that a change of load or weather is not taken for a fault. They are never blamed themselves.',
  };
}
