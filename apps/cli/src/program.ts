import { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { addBackupCommands } from './commands/backup.ts';
import { addDetectCommand } from './commands/detect.ts';
import { addDetectorsCommand } from './commands/detectors.ts';
import { addEvaluateCommand } from './commands/evaluate.ts';
import { addInspectCommand } from './commands/inspect.ts';
import { addResetPasswordCommand } from './commands/reset-password.ts';
import { addScoreCommand } from './commands/score.ts';
import { addServeCommand } from './commands/serve.ts';
import { addTrainCommand } from './commands/train.ts';

/** Each adds one subcommand, and imports its heavy parts inside its action so that the others start fast. */
const COMMANDS: ((program: Command) => void)[] = [
  addInspectCommand,
  addServeCommand,
  addDetectCommand,
  addTrainCommand,
  addScoreCommand,
  addEvaluateCommand,
  addDetectorsCommand,
  addResetPasswordCommand,
  addBackupCommands,
];

function version(): string {
  const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

export function createProgram(): Command {
  const program = new Command('prodrome')
    .description('Early warning for plant equipment, learned from healthy sensor history.')
    .version(version())
    .showHelpAfterError('Add --help to see the options.')
    .exitOverride();
  for (const addCommand of COMMANDS) addCommand(program);
  return program;
}
