import { defaultDetectorId, loadDetectors } from '@prodrome/detectors';
import { type Evaluation, poolEvaluations } from '@prodrome/engine';
import { type Detector, InputError } from '@prodrome/sdk';
import { type FileEvaluation, evaluateFile, faultyTrainingNotices } from '../analysis/evaluation.ts';
import { readingOf } from '../analysis/input-file.ts';
import { runStudy } from '../analysis/study.ts';
import type { EvaluateFlags } from '../commands/evaluate.ts';
import { chooseRecipes } from '../options/model-choice.ts';
import { readNames } from '../options/values.ts';
import { Results } from '../output/results.ts';
import type { TaskContext } from '../supervisor/messages.ts';
import { clockOf } from '../text/clock.ts';
import { summariseEvaluations } from '../text/evaluation.ts';

async function chooseDetectors({ plugin = [], detector, out, report }: EvaluateFlags): Promise<Detector[]> {
  const registry = await loadDetectors(plugin);
  const ids = readNames(detector, []);
  if (ids.length === 0) ids.push(defaultDetectorId);
  const chosen = [...new Set(ids.flatMap((id) => (id === 'all' ? registry.all() : registry.get(id))))];
  if (chosen.length > 1 && (out ?? report) !== undefined) {
    throw new InputError(
      "--out and --report hold one detector's scores. Name a single --detector to use them.",
    );
  }
  return chosen;
}

export default async function evaluate(flags: EvaluateFlags, context: TaskContext): Promise<string> {
  const detectors = await chooseDetectors(flags);
  const recipes = chooseRecipes(detectors, flags, flags.report !== undefined);
  const results = new Results(context, flags.timezone);
  const byDetector = detectors.map((): FileEvaluation[] => []);
  const fileNotices = new Set<string>();
  let hasTime = true;
  const runNotices = await runStudy(flags, readingOf(flags), recipes, context, (all) => {
    all.forEach((scored, at) => byDetector[at].push(evaluateFile(scored, flags.label)));
    const [scored] = all;
    const { file, training } = scored;
    const own = scored.notices.map((text) => `${file.path}: ${text}`);
    for (const text of [...training.notices, ...own, ...faultyTrainingNotices(scored, flags.label)])
      fileNotices.add(text);
    hasTime &&= file.hasTime;
    results.add(scored);
  });
  results.finish(runNotices);

  // Rows that were only counted have no length in time.
  const withoutMonths = <Figures extends Evaluation>(figures: Figures): Figures =>
    hasTime ? figures : { ...figures, falseIncidentsPerMonth: null };
  const evaluations = byDetector.map((files, at) => ({
    detector: detectors[at].manifest.id,
    ...withoutMonths(poolEvaluations(files)),
    files: files.map(withoutMonths),
  }));
  const notices = [...runNotices, ...fileNotices];
  if (flags.json) return JSON.stringify({ label: flags.label, detectors: evaluations, notices }, null, 2);
  return summariseEvaluations(evaluations, notices, clockOf(hasTime));
}
