import { streamOf, uniformAt, wanderAt } from '../noise.ts';
import { DAY, HOUR, MINUTE, ramp } from '../time.ts';
import type { Events, FaultKind } from './types.ts';

export const RATED_MW = 300;

const [LOW, MIDDLE, HIGH] = [180, 235, 290];
const BLOCK = 4 * HOUR;
/** The load modes that each four hours of the day may be dispatched to. */
const DAILY_MODES = [[LOW], [LOW, MIDDLE], [MIDDLE], [HIGH], [HIGH, MIDDLE], [MIDDLE, HIGH]];
/** Megawatts a millisecond. */
const RAMP_RATE = 1.4 / MINUTE;
const START_UP = 45 * MINUTE;

type Signal = (time: number) => number;

/** What drives a unit's equipment, each as a function of milliseconds from the origin. */
export interface Conditions {
  /** A share of the rated load; 0 when stopped. */
  readonly load: Signal;
  /** 1 or 0. */
  readonly running: Signal;
  /** In °C. */
  readonly ambient: Signal;
  /** From 0 when healthy to 1 at the fault's usual full size. */
  severity(kind: FaultKind): Signal;
  /** An unmeasured influence between -1 and 1, such as the coal's hardness. */
  influence(name: string, memory: number): Signal;
}

/** The value nearest to `wanted` that is no further than `reach` from `centre`. */
function within(wanted: number, centre: number, reach: number): number {
  return reach > 0 ? Math.min(centre + reach, Math.max(centre - reach, wanted)) : centre;
}

function dispatch(stream: number): Signal {
  const [modeStream, levelStream, delayStream] = ['mode', 'level', 'delay'].map((name) =>
    streamOf(stream, name),
  );
  const level = (block: number): number => {
    const modes = DAILY_MODES.at(block % DAILY_MODES.length) ?? [];
    const mode = modes[Math.floor(uniformAt(modeStream, block) * modes.length)];
    return mode + 8 * (uniformAt(levelStream, block) - 0.5);
  };
  return (time) => {
    const block = Math.floor(time / BLOCK);
    const sinceOrder = time - block * BLOCK - uniformAt(delayStream, block) * 2 * HOUR;
    return within(level(block), level(block - 1), RAMP_RATE * sinceOrder);
  };
}

export function conditionsOf(
  seed: number,
  unit: string,
  { faults, outages, loadRanges }: Events,
): Conditions {
  const unitStream = streamOf(seed, unit);
  const weather = streamOf(seed, 'weather');
  const gridStream = streamOf(unitStream, 'grid');
  const dispatched = dispatch(unitStream);
  const running: Signal = (time) => (outages.some(({ from, to }) => time >= from && time < to) ? 0 : 1);

  const load: Signal = (time) => {
    let megawatts = dispatched(time);
    for (const { from, to, megawatts: held } of loadRanges) {
      if (time < from || time >= to) continue;
      const stillToGo = Math.abs(dispatched(from) - held) - RAMP_RATE * (time - from);
      const comeBack = to === Infinity ? 0 : Math.abs(dispatched(to) - held) - RAMP_RATE * (to - time);
      megawatts = within(megawatts, held, Math.max(stillToGo, comeBack));
    }
    megawatts += 7 * wanderAt(gridStream, time, 25 * MINUTE);
    for (const { from, to } of outages) if (time >= from) megawatts *= ramp(time, to, START_UP);
    return megawatts / RATED_MW;
  };

  return {
    load,
    running,
    ambient: (time) =>
      16 - 4.5 * Math.cos((2 * Math.PI * (time - 3 * HOUR)) / DAY) + 3 * wanderAt(weather, time, 14 * HOUR),
    severity(kind) {
      const ofKind = faults.filter((fault) => fault.kind === kind);
      return (time) =>
        ofKind.reduce(
          (sum, { from, to = Infinity, growMs, size = 1 }) =>
            time < to ? sum + size * ramp(time, from, growMs) : sum,
          0,
        );
    },
    influence(name, memory) {
      const stream = streamOf(unitStream, name);
      return (time) => wanderAt(stream, time, memory);
    },
  };
}
