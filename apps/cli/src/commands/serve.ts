import type { ServeOptions } from '@prodrome/server';
import { type Command, InvalidArgumentError, Option } from 'commander';

type Flags = Omit<ServeOptions, 'plugins'> & { plugin?: string[] };

const ORPHAN_CHECK_MS = 500;

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('Run the API, the workers and the pages, on embedded PostgreSQL unless DATABASE_URL is set.')
    .option('--demo', 'load a simulated plant and keep it running')
    .option('--port <n>', 'the port to listen on; 0 takes a free one (default: 4650)', parsePort)
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
    .option('--data-dir <dir>', 'where the embedded database lives (default: .prodrome)')
    .addOption(
      new Option('--role <role>', 'what this process does (default: all)').choices(['all', 'api', 'worker']),
    )
    .option(
      '--plugin <name-or-path>',
      'load a detector plugin; may be repeated',
      (name, names: string[] = []) => [...names, name],
    )
    .action(serve);
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}

async function serve({ plugin, ...options }: Flags): Promise<void> {
  // Listening first means that a signal during start-up still ends in an orderly stop.
  const stopWanted = whenStopIsWanted();
  const { startServer } = await import('@prodrome/server');
  const server = await startServer({ ...options, plugins: plugin });
  const demoNote = options.demo
    ? '\nThe demo plant is simulated. On a first start, its incidents appear within a minute.'
    : '';
  if (server.databaseNote) console.log(server.databaseNote);
  console.log(`\nProdrome is running at ${server.url}\n${server.signIn}${demoNote}\nPress Ctrl-C to stop.`);
  await stopWanted;
  await server.stop();
  process.exit(0);
}

function whenStopIsWanted(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
    // npm runs the command through a shell, which may die of a signal without passing it on.
    const parent = process.ppid;
    if (process.env.npm_command)
      setInterval(() => process.ppid !== parent && resolve(), ORPHAN_CHECK_MS).unref();
  });
}
