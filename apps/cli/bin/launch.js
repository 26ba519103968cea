import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';
import { NEEDED_NODE, findRuntime } from './runtime.js';

/**
 * Runs the command, in a newer Node when this one is too old.
 * @param {string[]} args
 */
export async function launch(args) {
  const entry = new URL('../dist/index.js', import.meta.url);
  const runtime = findRuntime();
  if (!runtime) return refuse(`Prodrome needs Node ${NEEDED_NODE} or later on this kind of machine.`);
  if (!existsSync(entry)) return refuse('Prodrome is not built yet. Run "npm run build".');

  if (runtime === process.execPath) {
    module.enableCompileCache();
    /** @type {{ main(args: string[]): Promise<void> }} */
    const { main } = await import(entry.href);
    return main(args);
  }
  const child = spawn(runtime, [fileURLToPath(new URL('prodrome.js', import.meta.url)), ...args], {
    stdio: 'inherit',
  });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => child.kill(signal));
  }
  child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}

/** @param {string} message */
function refuse(message) {
  console.error(message);
  process.exitCode = 1;
}
