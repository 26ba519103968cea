import { printable } from '../text/format.ts';

const BAR_WIDTH = 20;
/** A log gets a line at most this often. */
const LOG_EVERY_MS = 5000;

export interface ProgressDisplay {
  show(step: string, fraction: number): void;
  clear(): void;
}

function terminalDisplay(stream: NodeJS.WriteStream): ProgressDisplay {
  return {
    show(step, fraction) {
      const filled = Math.round(fraction * BAR_WIDTH);
      const bar = '#'.repeat(filled).padEnd(BAR_WIDTH, '.');
      const line = `[${bar}] ${String(Math.round(100 * fraction)).padStart(3)}% ${printable(step)}`;
      stream.write(`\r${line.slice(0, (stream.columns || 80) - 1)}\x1b[K`);
    },
    clear: () => stream.write('\r\x1b[K'),
  };
}

function logDisplay(stream: NodeJS.WriteStream): ProgressDisplay {
  let last = { step: '', at: 0 };
  return {
    show(step, fraction) {
      const isNew = step !== last.step;
      if (!isNew && Date.now() - last.at < LOG_EVERY_MS) return;
      last = { step, at: Date.now() };
      stream.write(`${printable(step)}${isNew ? '' : `: ${Math.round(100 * fraction)}%`}\n`);
    },
    clear: () => undefined,
  };
}

/** One line that is redrawn on a terminal; elsewhere a line for each step. */
export function progressDisplay(stream: NodeJS.WriteStream): ProgressDisplay {
  return stream.isTTY && process.env.TERM !== 'dumb' ? terminalDisplay(stream) : logDisplay(stream);
}
