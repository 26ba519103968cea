import { defaultDetectorId, loadDetectors } from '@prodrome/detectors';
import { readingOf } from '../analysis/input-file.ts';
import { runStudy } from '../analysis/study.ts';
import type { DetectFlags } from '../commands/detect.ts';
import { chooseRecipes } from '../options/model-choice.ts';
import { Results } from '../output/results.ts';
import type { TaskContext } from '../supervisor/messages.ts';

export default async function detect(flags: DetectFlags, context: TaskContext): Promise<string> {
  const detector = (await loadDetectors(flags.plugin ?? [])).get(flags.detector ?? defaultDetectorId);
  const recipes = chooseRecipes([detector], flags, flags.report !== undefined);
  const results = new Results(context, flags.timezone);
  const notices = await runStudy(flags, readingOf(flags), recipes, context, ([scored]) =>
    results.add(scored),
  );
  results.finish(notices);
  return results.summary(notices, flags.json);
}
