import { type Command, Option } from 'commander';
import * as options from '../options/shared-options.ts';
import { repeated } from '../options/values.ts';
import { runTask } from '../supervisor/run-task.ts';
import type { DetectFlags } from './detect.ts';

export interface EvaluateFlags extends Omit<DetectFlags, 'detector'> {
  readonly label: string;
  readonly detector?: string[];
}

export function addEvaluateCommand(program: Command): void {
  const command = program
    .command('evaluate')
    .description('compare the alarms of one or more detectors with known faults')
    .usage('(--train FILE... | --train-rows N) --data FILE... --label COLUMN [options]')
    .addHelpText(
      'after',
      '\nExample:\n  prodrome evaluate --train healthy.csv --data fault-*.csv --label fault --detector mset,pca',
    )
    .action((flags: EvaluateFlags) => runTask('evaluate', flags, options.filesOf(flags)));
  options
    .addSourceOptions(command)
    .requiredOption('--label <column>', 'the column that is 0 when healthy; it never trains');
  options.addResultOptions(command);
  const detectors = new Option('--detector <id,...>', 'the methods to compare, or "all"').argParser(repeated);
  options.addModelOptions(command, detectors);
  options.addCommonOptions(command);
}
