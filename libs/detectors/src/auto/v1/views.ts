import { cachedMeters, complete, measure, newReading, type Meter, type Reading } from './gauge.ts';
import { transientCount, type AutoModel, type Scale } from './model.ts';
import { ORDER } from './motion.ts';
import type { Vectors } from './vectors.ts';

const { min, sqrt, floor } = Math;

const weightOf = (rows: number): number => 2 / (rows + 1);
export const LEVEL_ROWS = 10;
const LEVEL_WEIGHT = weightOf(LEVEL_ROWS);
const MOTION_WEIGHT = weightOf(24);
/** A row adds to the motion's average at most this many spans of single rows. */
const MOTION_CAP_SPANS = 4;
/** A transient is trusted once its driver has been seen for this many time constants. */
const WARM_UP_LAGS = 2;

/** Two measures for each view: instant, level, motion. */
export const MEASURES = 6;

export type ViewModel = Pick<AutoModel, 'width' | 'drivers' | 'gauges' | 'caps'>;

export interface ViewState {
  /** The average residual. */
  readonly level: Float64Array;
  /** The average squared innovation: all tags together, the worst tag, then each tag. */
  readonly motion: Float64Array;
  /** Rows in a row for which each tag, then each driver, has been trusted. */
  readonly ages: Float64Array;
}

export const newViewState = ({ width, drivers }: ViewModel): ViewState => ({
  level: new Float64Array(width + transientCount(drivers)),
  motion: new Float64Array(2 + width),
  ages: new Float64Array(width + drivers.lows.length),
});

/** One view of the current row. */
export interface Sight {
  meter: Meter;
  readonly vector: Float64Array;
  readonly reading: Reading;
}

/** The views of the current row. Reused from row to row. */
export interface Glance {
  readonly instant: Sight;
  readonly level: Sight;
  readonly motionByTag: Float64Array;
  readonly measures: Float64Array;
}

/** Moves the level towards a residual, shortened to the cap if it is longer. */
export function feedLevel(level: Float64Array, residual: Float64Array, distance: number, cap: number): void {
  const scale = distance > cap ? sqrt(cap / distance) : 1;
  for (let column = 0; column < level.length; column++)
    level[column] += LEVEL_WEIGHT * (scale * residual[column] - level[column]);
}

const capOf = ({ usual, span }: Scale): number => usual + MOTION_CAP_SPANS * span;

function feedMotion(
  motion: Float64Array,
  { judged, precision, size }: Meter,
  reading: Reading,
  caps: ViewModel['caps'],
): void {
  const worstCap = capOf(caps.motion[1]);
  motion[0] += MOTION_WEIGHT * (min(capOf(caps.motion[0]), reading.together) - motion[0]);
  motion[1] += MOTION_WEIGHT * (min(worstCap, reading.worst) - motion[1]);
  const scale = reading.worst > worstCap ? worstCap / reading.worst : 1;
  for (let tag = 0; tag < size; tag++) motion[2 + tag] *= 1 - MOTION_WEIGHT;
  for (const tag of judged)
    motion[2 + tag] += (MOTION_WEIGHT * scale * reading.pulls[tag] ** 2) / precision[tag * size + tag];
}

/** Ages the tags and drivers by a row, and lists the columns of the residual and of the innovation to do without. */
function untrusted(
  { width, drivers }: ViewModel,
  ages: Float64Array,
  filled: Uint8Array | undefined,
  offset: number,
): [number[], number[]] {
  const residual: number[] = [];
  const motion: number[] = [];
  for (let tag = 0; tag < width; tag++) {
    ages[tag] = filled?.[offset + tag] ? 0 : ages[tag] + 1;
    if (ages[tag] === 0) residual.push(tag);
    if (ages[tag] <= ORDER) motion.push(tag);
  }
  const count = drivers.lows.length;
  for (let driver = 0; driver < count; driver++) {
    ages[width + driver] = drivers.tags.length > 0 ? ages[drivers.tags[driver]] : ages[width + driver] + 1;
  }
  for (let cell = 0; cell < count * drivers.lags.length; cell++) {
    if (ages[width + (cell % count)] <= WARM_UP_LAGS * drivers.lags[floor(cell / count)])
      residual.push(width + cell);
  }
  return [residual, motion];
}

/** Takes the three views of each row in turn, and advances the state. */
export function watch(
  model: ViewModel,
  vectors: Vectors,
  state: ViewState,
  onRow: (row: number, glance: Glance) => void,
): void {
  const { width, gauges, caps } = model;
  const { size } = gauges.instant;
  const [instantMeter, levelMeter, motionMeter] = [gauges.instant, gauges.level, gauges.motion].map(
    cachedMeters,
  );
  const instant: Sight = {
    meter: instantMeter([]),
    vector: new Float64Array(size),
    reading: newReading(size),
  };
  const level: Sight = { meter: levelMeter([]), vector: state.level, reading: newReading(size) };
  const innovation = new Float64Array(width);
  const motion = newReading(width);
  const measures = new Float64Array(MEASURES);
  const glance: Glance = { instant, level, motionByTag: state.motion.subarray(2), measures };
  for (let row = 0; row < vectors.count; row++) {
    if (vectors.starts[row]) {
      for (const part of [state.level, state.motion, state.ages]) part.fill(0);
      state.motion.set(caps.motion.map(({ usual }) => usual));
    }
    const [residualOut, motionOut] = untrusted(model, state.ages, vectors.filled, row * width);
    for (let column = 0; column < size; column++)
      instant.vector[column] = vectors.residuals[row * size + column];
    instant.meter = instantMeter(residualOut);
    complete(instant.meter, instant.vector);
    measure(instant.meter, instant.vector, instant.reading);
    // Principal axes hold the faulty tags too, so a large fault spoils their transients.
    if (instant.reading.together > caps.instant) state.ages.fill(0, width);

    feedLevel(state.level, instant.vector, instant.reading.together, caps.instant);
    level.meter = levelMeter(residualOut);
    measure(level.meter, level.vector, level.reading);

    if (motionOut.length < width) {
      const meter = motionMeter(motionOut);
      for (let tag = 0; tag < width; tag++) innovation[tag] = vectors.innovations[row * width + tag];
      measure(meter, innovation, motion);
      feedMotion(state.motion, meter, motion, caps);
    }
    measures[0] = instant.reading.together;
    measures[1] = instant.reading.worst;
    measures[2] = level.reading.together;
    measures[3] = level.reading.worst;
    measures[4] = state.motion[0];
    measures[5] = state.motion[1];
    onRow(row, glance);
  }
}
