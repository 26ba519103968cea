import { mean } from '@prodrome/numerics';
import { sliceRows, type HeldOutBlock, type Rows } from '@prodrome/sdk';
import { chooseBlocks, fitRows, partOf, withoutRange, type Fit } from '../calibrate/held-out.ts';
import type { ScoringModel, SensitivityReport } from '../model.ts';
import { measureSteps, withDrifts } from './sensitivity.ts';

function typicalBlock(blocks: readonly HeldOutBlock[], scores: Float64Array): HeldOutBlock {
  const levels = blocks
    .map((block) => ({
      block,
      level: mean(scores.subarray(block.start, block.end).filter((score) => !Number.isNaN(score))),
    }))
    .filter(({ level }) => !Number.isNaN(level))
    .sort((a, b) => a.level - b.level);
  return levels[(levels.length - 1) >> 1]?.block ?? blocks[0];
}

export interface TrainingHistory {
  readonly given: Rows;
  /** Each fitted row's position in the given rows, and its calibration score. */
  readonly sources: Int32Array;
  readonly scores: Float64Array;
}

/** Measures on a typical stretch of the training rows, with one more fit that has not seen it. */
export function heldOutSensitivity(
  fit: Fit,
  model: ScoringModel,
  { given, sources, scores }: TrainingHistory,
): SensitivityReport | null {
  const { start, end, barred } = typicalBlock(chooseBlocks(fit), scores);
  const context = { ...partOf(fit.context, 0, 0.5), notice: () => undefined };
  const fitted = fitRows({ ...fit, context }, withoutRange(fit.rows, barred));
  const stretch = sliceRows(given, sources[start], sources[end - 1] + 1);
  const steps = measureSteps(
    fit.detector,
    { ...model, fitted },
    stretch,
    partOf(fit.context, 0.5, 1).progress,
  );
  return withDrifts(fit.detector, model, steps, fit.rows.count);
}
