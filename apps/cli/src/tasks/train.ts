import { defaultDetectorId, loadDetectors } from '@prodrome/detectors';
import { readingOf } from '../analysis/input-file.ts';
import { encodeWithUnits } from '../analysis/saved-model.ts';
import { ignoreNotices } from '../analysis/study.ts';
import { readTrainingFiles } from '../analysis/training-files.ts';
import { trainOnFiles } from '../analysis/training.ts';
import type { TrainFlags } from '../commands/train.ts';
import { chooseRecipes } from '../options/model-choice.ts';
import { writeDraft } from '../output/destination.ts';
import { modelJson } from '../output/summary-json.ts';
import type { TaskContext } from '../supervisor/messages.ts';
import { joinLines, sensitivityLines, trainingLines } from '../text/summary.ts';

export default async function train(flags: TrainFlags, context: TaskContext): Promise<string> {
  const detector = (await loadDetectors(flags.plugin ?? [])).get(flags.detector ?? defaultDetectorId);
  const [recipe] = chooseRecipes([detector], flags, true);
  const files = await readTrainingFiles(flags.train, readingOf(flags), flags.ignore, context);
  const trained = trainOnFiles(files, recipe, context);
  const columns = files.flatMap(({ rows }) => rows.tags);
  const training = { ...trained, notices: [...trained.notices, ...ignoreNotices(flags.ignore, columns)] };

  const out = context.destination('--out');
  if (out) writeDraft(out, encodeWithUnits(training.model, training.units));
  if (flags.json) return JSON.stringify(modelJson(training), null, 2);
  return joinLines([
    ...trainingLines(training, flags.timezone),
    ...sensitivityLines(training),
    '',
    `Saved as ${flags.out}`,
  ]);
}
