import type { Command } from 'commander';

const DATA_DIR = [
  '--data-dir <dir>',
  'the embedded database, unless DATABASE_URL is set (default: .prodrome)',
] as const;

export function addBackupCommands(program: Command): void {
  program
    .command('backup')
    .description('Write all stored data to one file. The server may be running.')
    .argument('<file>', 'the file to write')
    .option(...DATA_DIR)
    .action(async (file: string, { dataDir }: { dataDir?: string }) => {
      const { backUp } = await import('@prodrome/server/backup');
      await backUp(file, dataDir);
      console.log(
        `Wrote ${file}. Stored secrets in it need PRODROME_SECRET_KEY, or the data folder's secret-key file: keep that too.`,
      );
    });

  program
    .command('restore')
    .description('Load a backup into an empty database, embedded or on a server.')
    .argument('<file>', 'a file from "prodrome backup"')
    .option(...DATA_DIR)
    .action(async (file: string, { dataDir }: { dataDir?: string }) => {
      const { restore } = await import('@prodrome/server/backup');
      console.log(`Restored the backup of ${await restore(file, dataDir)}.`);
    });
}
