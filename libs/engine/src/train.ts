import { InputError, type Detector, type FitContext, type Rows } from '@prodrome/sdk';
import { calibrateScores } from './calibrate/calibrate.ts';
import { chooseBlocks, fitRows, partOf, rowsNeeded, trainingScores, type Fit } from './calibrate/held-out.ts';
import { passThrough } from './detector-calls.ts';
import { contextTagsOf, type ScoringModel, type TrainedModel } from './model.ts';
import { fitPeers } from './prepare/peers.ts';
import type { TagLabels } from './prepare/tag-names.ts';
import { prepareTrainingRows } from './prepare/training-rows.ts';
import { chooseTraits } from './prepare/traits.ts';
import { buildReport } from './report.ts';
import { modelSettingsSchema, parseInput, type ModelSettings } from './settings.ts';
import { expectCalls } from './trials/calls.ts';
import { heldOutSensitivity } from './trials/held-out-sensitivity.ts';
import { measureLimitRaises } from './trials/limit-raises.ts';

export interface TrainInput {
  readonly detector: Detector;
  /** As the user gave them; they are checked here. */
  readonly params?: unknown;
  readonly settings?: unknown;
  /** Healthy history. NaN marks a missing value. */
  readonly rows: Rows;
  /** Units and descriptions, by tag. With the names, they suggest context tags and harmful directions. */
  readonly labels?: TagLabels;
  /** Each row is the last of several samples. */
  readonly isThinned?: boolean;
  /** Whether to measure the sensitivity for the report. On unless false. */
  readonly sensitivity?: boolean;
  /** Whether to find the calls to expect. As `sensitivity` unless given. */
  readonly calls?: boolean;
  /** Gets the share done, from 0 to 1. Throw from it to cancel. */
  readonly onProgress?: (fraction: number) => void;
}

function checkTags({ tags }: Rows, settings: ModelSettings): void {
  const twice = tags.find((tag, position) => tags.indexOf(tag) !== position);
  if (twice !== undefined)
    throw new InputError(`The tag "${twice}" is given twice. Give each column its own name.`);
  const named = {
    contextTags: settings.contextTags,
    conditionOnlyTags: settings.conditionOnlyTags,
    harmfulDirections: settings.harmfulDirections.map(({ tag }) => tag),
    engineeringLimits: settings.engineeringLimits.map(({ tag }) => tag),
  };
  for (const [setting, names] of Object.entries(named)) {
    const unknown = names.find((name) => !tags.includes(name));
    if (unknown !== undefined) {
      throw new InputError(
        `The setting ${setting} names "${unknown}", which is not among the tags: ${tags.join(', ')}.`,
      );
    }
  }
}

function checkRowCount(fit: Fit): void {
  if (fit.context.calibration === 'held-out') return void chooseBlocks(fit);
  const needed = rowsNeeded(fit);
  if (fit.rows.count >= needed) return;
  throw new InputError(
    `Detector "${fit.detector.manifest.id}" needs ${needed} training rows for ${fit.rows.tags.length} tags, and ${fit.rows.count} are usable. Choose a longer healthy range.`,
  );
}

/** Prepares the rows, fits the detector and sets its limit. The same input gives the same model. */
export function trainModel(input: TrainInput): TrainedModel {
  const { detector, rows: given, labels = {}, onProgress } = input;
  const { id, version, capabilities } = detector.manifest;
  const settings = parseInput(modelSettingsSchema, input.settings, 'The model settings');
  const params = parseInput(detector.manifest.params, input.params, `The parameters of "${id}"`);
  checkTags(given, settings);

  const notices = new Set<string>();
  const notice = (text: string): void => void notices.add(text);
  const prepared = prepareTrainingRows(given, settings, notice, params, labels);
  const { rows, scaling, intervalMs, gapMs } = prepared;
  const { profiles, traits } = capabilities.judgesTags
    ? chooseTraits(prepared, settings, labels, notice)
    : { ...prepared, traits: undefined };
  const context: FitContext = {
    seed: settings.seed,
    alpha: settings.alpha,
    contextTags: contextTagsOf({ scaling, profiles, settings }),
    traits,
    calibration: settings.calibration,
    progress: (fraction) => passThrough(() => onProgress?.(fraction)),
    notice,
  };
  const stage = (from: number, to: number): Fit => {
    context.progress(from);
    return { detector, params, rows, context: partOf(context, from, to) };
  };
  checkRowCount(stage(0, 0));

  const fitted = fitRows(stage(0.02, 0.25), rows);
  const smoothRows = settings.smooth ?? capabilities.smoothRows ?? 1;
  const calibration = calibrateScores(
    detector,
    { fitted, settings, smoothRows },
    rows,
    trainingScores(stage(0.25, 0.6), fitted),
  );
  const { limit, usualScore, residuals } = calibration;
  const model: ScoringModel = {
    detector: { id, version },
    ...(capabilities.judgesTags && { judgesTags: true }),
    ...(input.isThinned && { isThinned: true }),
    params,
    settings,
    tags: [...given.tags],
    profiles,
    scaling,
    intervalMs,
    gapMs,
    smoothRows,
    fitted,
    limit,
    usualScore,
    limitRaises: new Float64Array(scaling.tags.length),
    peers: fitPeers(rows),
    residuals,
  };
  const report = buildReport({ detector, model, prepared, calibration, notices });
  // A detector that judges tags goes without one that is out, so an estimate's error costs it nothing.
  const raised = model.judgesTags
    ? model
    : { ...model, limitRaises: measureLimitRaises(detector, model, prepared.given) };
  const history = { ...prepared, scores: calibration.scores };
  const isWanted = (part = input.sensitivity): boolean =>
    part !== false && settings.calibration === 'held-out';
  const calls = isWanted(input.calls) ? expectCalls(stage(0.65, 0.8), raised, history) : null;
  const sensitivity = isWanted() ? heldOutSensitivity(stage(0.8, 1), raised, history) : null;
  context.progress(1);
  return { ...raised, report: { ...report, calls, sensitivity } };
}
