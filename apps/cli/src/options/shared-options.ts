import { type Command, Option } from 'commander';
import type { RunFlags, TaskFiles } from '../supervisor/run-task.ts';
import { addReadOptions } from './read-options.ts';
import { positiveDuration, positiveInteger, repeated, repeatedFiles } from './values.ts';

/** Values stay as text until the task runs, where the engine's and the detector's schemas read them. */
export interface ModelFlags {
  readonly param?: string[];
  readonly ignore?: string[];
  readonly leaveOut?: string[];
  readonly context?: string[];
  readonly harmful?: string[];
  readonly running?: string;
  readonly settle?: string;
  readonly alpha?: string;
  readonly calibration?: string;
  readonly smooth?: string;
  readonly onDelay?: string;
  readonly offDelay?: string;
  readonly tagLimit?: string[];
  readonly seed?: string;
  readonly set?: string[];
}

export interface CommonFlags extends RunFlags {
  readonly timezone?: string;
  readonly interval?: number;
  readonly plugin?: string[];
}

export interface SourceFlags {
  readonly train?: string[];
  readonly trainRows?: number;
  readonly data: string[];
}

export interface ResultFlags {
  readonly out?: string;
  readonly report?: string;
  readonly json?: boolean;
}

export const trainOption = (): Option =>
  new Option('--train <file...>', 'healthy history; each file is a segment of its own').argParser(
    repeatedFiles,
  );

export const dataOption = (): Option =>
  new Option('--data <file...>', 'files to score, each from a fresh state')
    .argParser(repeatedFiles)
    .makeOptionMandatory();

const detectorOption = (): Option =>
  new Option('--detector <id>', 'the method; "prodrome detectors" lists them and the default');

export const pluginOption = (): Option =>
  new Option('--plugin <package|path>', 'load more detectors; may be repeated').argParser(repeated);

export const timeoutOption = (): Option =>
  new Option('--timeout <duration>', 'give up after this long, such as 10min').argParser(positiveDuration);

export function addSourceOptions(command: Command): Command {
  return command
    .optionsGroup('Data:')
    .addOption(trainOption().conflicts('trainRows'))
    .option(
      '--train-rows <n>',
      'instead, train a model for each data file on its first rows',
      positiveInteger,
    )
    .addOption(dataOption())
    .hook('preAction', () => {
      const { train, trainRows } = command.opts<SourceFlags>();
      if (!train && !trainRows) command.error('error: give healthy history with --train or --train-rows');
    });
}

export function addModelOptions(command: Command, detector: Option = detectorOption()): Command {
  return command
    .optionsGroup('Model:')
    .addOption(detector)
    .option('--param <key=value>', 'a parameter of the detector; may be repeated', repeated)
    .option('--ignore <column,...>', 'columns to leave out', repeated)
    .option('--leave-out <from..to>', 'a time range not to train on, as two times; may be repeated', repeated)
    .option('--context <tag,...>', 'tags such as load, which explain others and are never blamed', repeated)
    .option(
      '--harmful <tag=high|low|both>',
      'the way in which a tag can mean a fault; may be repeated',
      repeated,
    )
    .option('--running <condition>', 'when the machine runs, such as "[Motor current] > 10"')
    .option('--settle <duration>', 'how long after a start to leave rows out, such as 30min')
    .option(
      '--alpha <share>',
      'the share of healthy rows that may be over the alarm threshold (default: 0.01)',
    )
    .option('--calibration <kind>', 'held-out (the default), or in-sample to reproduce a paper')
    .option('--smooth <rows>', "rows to smooth the score over; 1 is none (default: the detector's own)")
    .option('--on-delay <rows>', 'rows over the alarm threshold that raise an alarm (default: 3)')
    .option('--off-delay <rows>', 'rows under the alarm threshold that clear it (default: 3)')
    .option('--tag-limit <tag=low:high>', 'engineering limits; either side may be empty', repeated)
    .option('--seed <n>', 'the same seed and rows give the same model (default: 1)')
    .option('--set <key=value>', 'any other setting; "prodrome detectors --settings" lists them', repeated);
}

export function addResultOptions(command: Command): Command {
  return command
    .optionsGroup('Results:')
    .option('--out <file.csv>', 'write a line for each data row; - is standard output')
    .option('--report <file.html>', 'write one self-contained page with plots')
    .option('--json', 'print the summary as JSON');
}

export function addCommonOptions(command: Command): Command {
  command
    .optionsGroup('Reading files:')
    .option('--interval <duration>', 'put samples on a grid of this step, such as 1min', positiveDuration);
  return addReadOptions(command)
    .optionsGroup('Running:')
    .addOption(pluginOption())
    .addOption(timeoutOption())
    .option('--quiet', 'show no progress');
}

/** The files that a command reads and writes. */
export function filesOf(
  flags: Partial<SourceFlags> & ResultFlags & CommonFlags & { model?: string },
): TaskFiles {
  const { train, data, plugin, model, out, report } = flags;
  return {
    inputs: [train, data, plugin, model].flatMap((paths) => paths ?? []),
    outputs: { '--out': out, '--report': report },
  };
}
