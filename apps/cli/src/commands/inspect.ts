import type { Command } from 'commander';
import { addReadOptions } from '../options/read-options.ts';
import { type RunFlags, runTask } from '../supervisor/run-task.ts';

export interface InspectFlags extends RunFlags {
  readonly file: string;
  readonly json?: boolean;
}

export function addInspectCommand(program: Command): void {
  const command = program
    .command('inspect')
    .description('show how a file is read: its times, its tags and what looks wrong')
    .argument('<file>', 'CSV, text or xlsx, perhaps packed with gzip')
    .option('--json', 'print as JSON')
    .option('--quiet', 'show no progress')
    .optionsGroup('Corrections:');
  addReadOptions(command).action((file: string, flags: Omit<InspectFlags, 'file'>) => {
    const order: InspectFlags = { ...flags, file };
    return runTask('inspect', order, { inputs: [file], outputs: {} });
  });
}
