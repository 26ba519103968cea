import type { Command } from 'commander';
import * as options from '../options/shared-options.ts';
import { runTask } from '../supervisor/run-task.ts';

export type DetectFlags = options.SourceFlags &
  options.ModelFlags &
  options.ResultFlags &
  options.CommonFlags & { readonly detector?: string };

export function addDetectCommand(program: Command): void {
  const command = program
    .command('detect')
    .description('learn from healthy history, and find the incidents in other files')
    .usage('(--train FILE... | --train-rows N) --data FILE... [options]')
    .addHelpText(
      'after',
      '\nExample:\n  prodrome detect --train healthy-*.csv --data march.csv --report march.html',
    )
    .action((flags: DetectFlags) => runTask('detect', flags, options.filesOf(flags)));
  options.addSourceOptions(command);
  options.addResultOptions(command);
  options.addModelOptions(command);
  options.addCommonOptions(command);
}
