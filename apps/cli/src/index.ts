import { isInputError } from '@prodrome/sdk';
import { CommanderError } from 'commander';
import { createProgram } from './program.ts';

/** Runs the `prodrome` command and sets the exit status. Any error but the user's own keeps its stack. */
export async function main(args: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode;
    } else if (isInputError(error)) {
      console.error(error.message);
      process.exitCode = 1;
    } else {
      throw error;
    }
  }
}
