import type { Command } from 'commander';
import { pluginOption, timeoutOption } from '../options/shared-options.ts';
import { type RunFlags, runTask } from '../supervisor/run-task.ts';

export interface DetectorsFlags extends RunFlags {
  readonly id?: string;
  readonly plugin?: string[];
  readonly settings?: boolean;
  readonly json?: boolean;
}

export function addDetectorsCommand(program: Command): void {
  program
    .command('detectors')
    .description('list the detectors and their parameters')
    .argument('[id]', 'explain each parameter of this one')
    .option('--settings', 'explain the settings that all share instead, which --set takes')
    .option('--json', 'print as JSON, with JSON Schemas')
    .addOption(pluginOption())
    .addOption(timeoutOption())
    .action((id: string | undefined, flags: DetectorsFlags) => {
      const order: DetectorsFlags = { ...flags, id, quiet: true };
      return runTask('detectors', order, { inputs: [], outputs: {} });
    });
}
