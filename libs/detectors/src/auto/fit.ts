import { evenlySpaced, gatherRows, quantile } from '@prodrome/numerics';
import {
  sliceRows,
  type FitContext,
  type HeldOutBlock,
  type RowRange,
  type Rows,
  type Scores,
} from '@prodrome/sdk';
import { stage } from '../common/stage.ts';
import { fitAllowances } from './allowances.ts';
import { fitDrivers, transientsOf } from './drivers.ts';
import { gaugeFrom } from './gauge.ts';
import { chooseMemoryRows, memoryWithout, pickMemory } from './memory.ts';
import {
  transientCount,
  type Allowances,
  type AutoModel,
  type Baseline,
  type Drivers,
  type Gauge,
  type Gauges,
  type Scale,
} from './model.ts';
import { fitRecurrences } from './motion.ts';
import { rangeInSample, takeSample, type Sample, type Training } from './sample.ts';
import { scoreAuto } from './score.ts';
import { measureAll, momentsOf, robustSpread, scaleOf, withTails, type Spread } from './spread.ts';
import { sliceVectors, startsOf } from './vectors.ts';
import { feedLevel, LEVEL_ROWS, MEASURES, newViewState, watch, type ViewModel } from './views.ts';

/** A row feeds the level as if it were at most this many times as far out as 99% of healthy rows. */
const INSTANT_CAP = 4;
/** The level is also allowed this many times what averaging independent rows would leave. */
const LEVEL_FLOOR = 1.5;
/** Squared z-scores, so that rows that are all alike do not make any difference at all an alarm. */
const LEAST_SPAN = 1;
/** Rows scored before a held-out block, so that its averages have settled. */
const LEAD_IN_ROWS = 200;
const TAIL_ROWS = 2000;

function prepareTraining(rows: Rows, drivers: Drivers): Training {
  const starts = startsOf(rows, true);
  const transients = transientsOf(drivers, rows, starts, new Float64Array(transientCount(drivers)));
  return { rows, starts, transients, memoryRows: chooseMemoryRows(rows) };
}

interface GaugeMaker {
  /** The cap on what a row feeds the level. */
  readonly cap: number;
  without(range?: RowRange): Gauges;
}

function createGaugeMaker(
  { width, context }: Baseline,
  allowances: Allowances,
  sample: Sample,
  residuals: Spread,
): GaugeMaker {
  const { size } = residuals;
  const given = [...context, ...Array.from({ length: size - width }, (_, cell) => width + cell)];
  const allow = (moments: Float64Array): Gauge =>
    gaugeFrom(
      moments.map((moment, cell) => moment + allowances.residual[cell]),
      size,
      given,
    );
  const whole = momentsOf(residuals);
  const [distances] = measureAll(allow(whole), sample.calmed);
  const cap = INSTANT_CAP * Math.max(size, quantile(distances, 0.99));

  const levelTable = new Float64Array(sample.calmed.length);
  const level = new Float64Array(size);
  for (let row = 0; row < sample.count; row++) {
    if (sample.starts[row]) level.fill(0);
    feedLevel(level, sample.calmed.subarray(row * size, (row + 1) * size), distances[row], cap);
    levelTable.set(level, row * size);
  }
  const levels = robustSpread(levelTable, size);
  const innovations = robustSpread(sample.innovations, width);
  const gaussian = (range?: RowRange): Gauges => {
    const motion = momentsOf(innovations, range);
    allowances.motion.forEach((variance, tag) => (motion[tag * (width + 1)] += variance));
    return {
      instant: allow(momentsOf(residuals, range)),
      level: allow(
        momentsOf(levels, range).map((moment, cell) => moment + (LEVEL_FLOOR / LEVEL_ROWS) * whole[cell]),
      ),
      motion: gaugeFrom(motion, width, context),
    };
  };
  const outside = (table: Float64Array, { start, end }: RowRange = { start: 0, end: 0 }): Float64Array =>
    gatherRows(
      table,
      table.length / sample.count,
      evenlySpaced(sample.count - (end - start), TAIL_ROWS).map((row) =>
        row < start ? row : row + end - start,
      ),
    );
  return {
    cap,
    without(range) {
      const { instant, level, motion } = gaussian(range);
      return {
        instant: withTails(instant, outside(sample.calmed, range)),
        level: withTails(level, outside(levelTable, range)),
        motion: withTails(motion, outside(sample.innovations, range)),
      };
    },
  };
}

/** Puts the measures on one scale, each by how it behaves on stretches that its gauge has not seen. */
function heldOutScales(model: ViewModel, sample: Sample, maker: GaugeMaker, context: FitContext): Scale[] {
  const measures = Array.from({ length: MEASURES }, () => new Float64Array(sample.count));
  const state = newViewState(model);
  for (const { start, end, barred } of sample.folds) {
    context.progress(start / sample.count);
    watch(
      { ...model, gauges: maker.without(barred) },
      sliceVectors(sample, start, end),
      state,
      (row, glance) => {
        for (let index = 0; index < MEASURES; index++) measures[index][start + row] = glance.measures[index];
      },
    );
  }
  return measures.map((values) => scaleOf(values, LEAST_SPAN));
}

export function fitAuto(rows: Rows, headroom: number, fitContext: FitContext): AutoModel {
  const width = rows.tags.length;
  const context = [...rows.tags.keys()].filter((tag) => fitContext.contextTags.includes(rows.tags[tag]));
  const drivers = fitDrivers(rows, context);
  const training = prepareTraining(rows, drivers);
  const memory = pickMemory({ ...rows, transients: training.transients }, training.memoryRows);
  const baseline: Baseline = {
    width,
    context,
    drivers,
    memory,
    recurrences: fitRecurrences(rows, training.starts),
  };

  const sample = takeSample(baseline, training, stage(fitContext, 0.1, 0.5));
  const residuals = robustSpread(sample.calmed, width + transientCount(drivers));
  const allowances = fitAllowances(baseline, rows, sample, residuals, (text) => fitContext.notice(text));
  const maker = createGaugeMaker(baseline, allowances, sample, residuals);
  const gauges = maker.without();
  const [together, worst] = measureAll(gauges.motion, sample.innovations);
  const caps = {
    instant: maker.cap,
    motion: [scaleOf(together, LEAST_SPAN), scaleOf(worst, LEAST_SPAN)] as const,
  };
  const scales = heldOutScales({ width, drivers, gauges, caps }, sample, maker, stage(fitContext, 0.7, 1));
  return { ...baseline, headroom, allowances, gauges, caps, scales };
}

/** Scores each block with a memory and gauges that lack its stretch. */
export function heldOutAuto(
  model: AutoModel,
  rows: Rows,
  blocks: readonly HeldOutBlock[],
  context: FitContext,
): Scores {
  const { width } = model;
  const training = prepareTraining(rows, model.drivers);
  const memory = pickMemory({ ...rows, transients: training.transients }, training.memoryRows);
  const sample = takeSample({ ...model, memory }, training, stage(context, 0, 0.3));
  const maker = createGaugeMaker(
    model,
    model.allowances,
    sample,
    robustSpread(sample.calmed, model.gauges.instant.size),
  );
  const statistic = new Float64Array(rows.count).fill(NaN);
  const expected = new Float64Array(rows.values.length);
  const contributions = new Float64Array(rows.values.length);
  blocks.forEach(({ start, end, barred }, index) => {
    context.progress(0.3 + (0.7 * index) / blocks.length);
    const others = memoryWithout(memory, training.memoryRows, barred);
    if (others.count === 0) return;
    const blind = { ...model, memory: others, gauges: maker.without(rangeInSample(sample, barred)) };
    const { state } = scoreAuto(blind, sliceRows(rows, Math.max(0, start - LEAD_IN_ROWS), start));
    const scores = scoreAuto(blind, sliceRows(rows, start, end), state);
    statistic.set(scores.statistic, start);
    expected.set(scores.expected, start * width);
    contributions.set(scores.contributions ?? [], start * width);
  });
  return { statistic, expected, contributions };
}
