import type { Command } from 'commander';
import * as options from '../options/shared-options.ts';
import { runTask } from '../supervisor/run-task.ts';

export interface TrainFlags extends options.ModelFlags, options.CommonFlags {
  readonly train: string[];
  readonly out: string;
  readonly detector?: string;
  readonly json?: boolean;
}

export function addTrainCommand(program: Command): void {
  const command = program
    .command('train')
    .description('learn from healthy history, and save the model in a file')
    .usage('--train FILE... --out FILE [options]')
    .addOption(options.trainOption().makeOptionMandatory())
    .requiredOption('--out <file>', 'the model file to write')
    .option('--json', 'print the summary as JSON')
    .addHelpText('after', '\nExample:\n  prodrome train --train healthy-*.csv --out mill.model')
    .action((flags: TrainFlags) => runTask('train', flags, options.filesOf(flags)));
  options.addModelOptions(command);
  options.addCommonOptions(command);
}
