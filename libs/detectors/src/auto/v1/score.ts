import type { Rows, ScoreResult } from '@prodrome/sdk';
import { cachedMeters, complete, measure, newReading, type Meter } from './gauge.ts';
import { findCulprits } from './isolate.ts';
import type { AutoModel, Gauge } from './model.ts';
import { newHistory, startsOf, vectorsOf, type History } from './vectors.ts';
import { MEASURES, newViewState, watch, type Sight, type ViewState } from './views.ts';

const { abs, sqrt } = Math;

export interface AutoState extends History, ViewState {
  culprits: readonly number[];
}

/** Returns what gives each judged tag's residual from the tags that are not culprits. Its result is reused. */
function createResidualFinder(gauge: Gauge): (sight: Sight, culprits: readonly number[]) => Float64Array {
  const meterWithout = cachedMeters(gauge);
  const residuals = new Float64Array(gauge.size);
  const mended = new Float64Array(gauge.size);
  const reading = newReading(gauge.size);
  const fromOthers = ({ judged, precision, size }: Meter, pulls: Float64Array): void => {
    for (let place = 0; place < judged.length; place++)
      residuals[judged[place]] = pulls[judged[place]] / precision[judged[place] * (size + 1)];
  };
  return (sight, culprits) => {
    residuals.fill(0);
    if (culprits.length === 0) {
      fromOthers(sight.meter, sight.reading.pulls);
      return residuals;
    }
    const meter = meterWithout([...sight.meter.out.map(({ column }) => column), ...culprits]);
    mended.set(sight.vector);
    complete(meter, mended);
    measure(meter, mended, reading);
    fromOthers(meter, reading.pulls);
    for (const tag of culprits) residuals[tag] = sight.vector[tag] - mended[tag];
    return residuals;
  };
}

const copyState = ({ averages, past, level, motion, ages, culprits }: AutoState): AutoState => ({
  averages: averages.slice(),
  past: past.slice(),
  level: level.slice(),
  motion: motion.slice(),
  ages: ages.slice(),
  culprits,
});

/** The statistic is the highest measure, on a scale where healthy rows peak near 1 and a fault counts by its size. */
export function scoreAuto(
  model: AutoModel,
  rows: Rows,
  previous?: AutoState,
): ScoreResult<AutoState | undefined> {
  const { width, scales, gauges } = model;
  const statistic = new Float64Array(rows.count);
  const expected = rows.values.slice();
  const contributions = new Float64Array(rows.values.length);
  if (rows.count === 0) return { statistic, expected, contributions, state: previous };

  const state: AutoState = previous
    ? copyState(previous)
    : { ...newHistory(model), ...newViewState(model), culprits: [] };
  const instantResiduals = createResidualFinder(gauges.instant);
  const levelResiduals = createResidualFinder(gauges.level);
  const heights = new Float64Array(MEASURES / 2);
  const starts = startsOf(rows, !previous);
  watch(model, vectorsOf(model, rows, starts, state), state, (row, glance) => {
    heights.fill(0);
    for (let index = 0; index < MEASURES; index++) {
      const height = (glance.measures[index] - scales[index].usual) / scales[index].span;
      if (height > heights[index >> 1]) heights[index >> 1] = height;
    }
    const isSudden = heights[0] > heights[1];
    const sight = isSudden ? glance.instant : glance.level;
    const height = isSudden ? heights[0] : heights[1];
    const isRestless = heights[2] > height && height < model.headroom ** 2;
    statistic[row] = sqrt(heights[2] > height ? heights[2] : height);

    const worst = scales[isSudden ? 1 : 3];
    const last = starts[row] ? [] : state.culprits;
    const search = { healthyWorst: worst.usual + worst.span, last, hasContext: model.context.length > 0 };
    const culprits = height > 1 ? findCulprits(sight, search) : [];
    state.culprits = culprits;
    const now = instantResiduals(glance.instant, culprits);
    const residuals = isSudden ? now : levelResiduals(glance.level, culprits);
    const { judged, precision, size } = sight.meter;
    const offset = row * width;
    let total = 0;
    for (let place = 0; place < judged.length; place++) {
      const tag = judged[place];
      const part = isRestless ? glance.motionByTag[tag] : residuals[tag] ** 2 * precision[tag * (size + 1)];
      expected[offset + tag] -= now[tag];
      contributions[offset + tag] = residuals[tag] < 0 ? -part : part;
      total += abs(part);
    }
    if (total > 0)
      for (let tag = 0; tag < width; tag++) contributions[offset + tag] *= statistic[row] / total;
  });
  return { statistic, expected, contributions, state };
}
