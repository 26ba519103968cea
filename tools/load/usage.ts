import { readFileSync } from 'node:fs';

// What the benchmark's own processes use, as Linux tells it. Elsewhere it is NaN.

const TICK_MS = 10;

function about(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

/** The fields after the process's name. */
const statOf = (pid: number): number[] =>
  about(pid, 'stat')
    .replace(/^.*\) /s, '')
    .split(' ')
    .map(Number);

export const parentOf = (pid: number): number => statOf(pid)[1] ?? NaN;

export const peakMegabytes = (pid: number): number =>
  Number(/VmHWM:\s+(\d+)/.exec(about(pid, 'status'))?.[1]) / 1024;

/** Of a process and its children, whether they have ended or not. */
export function processorMs(pid: number): number {
  const children = about(pid, `task/${pid}/children`).split(' ').filter(Boolean).map(Number);
  const ticks = [pid, ...children].flatMap((each) => statOf(each).slice(11, 15));
  return ticks.length > 0 ? TICK_MS * ticks.reduce((sum, count) => sum + count) : NaN;
}
