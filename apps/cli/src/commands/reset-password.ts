import type { Command } from 'commander';

export function addResetPasswordCommand(program: Command): void {
  program
    .command('reset-password')
    .description('Give a locked-out user a new password. Run it where the server runs, or set DATABASE_URL.')
    .argument('[user]', 'the user name', 'admin')
    .option('--data-dir <dir>', 'where the embedded database lives (default: .prodrome)')
    .action(async (user: string, { dataDir }: { dataDir?: string }) => {
      const { resetPassword } = await import('@prodrome/server');
      console.log(`The new password of "${user}" is ${await resetPassword(user, dataDir)}`);
    });
}
