import type { Command } from 'commander';
import * as options from '../options/shared-options.ts';
import { runTask } from '../supervisor/run-task.ts';

export interface ScoreFlags extends options.ResultFlags, options.CommonFlags {
  readonly model: string;
  readonly data: string[];
}

export function addScoreCommand(program: Command): void {
  const command = program
    .command('score')
    .description('find the incidents in files, with a saved model')
    .usage('--model FILE --data FILE... [options]')
    .requiredOption('--model <file>', 'a model file that "prodrome train" wrote')
    .addOption(options.dataOption())
    .addHelpText('after', '\nExample:\n  prodrome score --model mill.model --data march.csv --out scores.csv')
    .action((flags: ScoreFlags) => runTask('score', flags, options.filesOf(flags)));
  options.addResultOptions(command);
  options.addCommonOptions(command);
}
