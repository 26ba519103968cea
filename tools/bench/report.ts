import type { DataSet } from './data.ts';
import type { Measurement } from './processes.ts';

/** Single precision and a solver's tolerance both move an answer by less than this share. */
const AGREEMENT = 1e-3;

export interface Line {
  readonly work: string;
  readonly data: DataSet;
  readonly ours: Measurement;
  readonly against?: string;
  readonly peer?: Measurement;
  /** Both sides compute the same thing, so their answers must agree. */
  readonly sameWork?: boolean;
  /** `speed` is the peer's time over ours, at least. The others are at most. */
  readonly target: { readonly speed?: number; readonly seconds?: number; readonly peakMb?: number };
}

const COLUMNS = ['Case', 'Work', 'Rows × tags', 'Ours', 'Peak', 'Peer', 'Speed', 'Target', 'Result'];

const tableLine = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
const figure = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });
const duration = (seconds: number): string =>
  seconds < 0.1 ? `${figure(1000 * seconds)} ms` : `${figure(seconds)} s`;
const megabytes = (value: number): string => `${figure(value)} MB`;

export const TABLE_HEAD = [COLUMNS, COLUMNS.map(() => '---')].map(tableLine).join('\n');

export function disagrees({ ours, peer, sameWork }: Line): boolean {
  return (
    Boolean(sameWork && peer) && !(Math.abs(Number(ours.answer) / Number(peer?.answer) - 1) <= AGREEMENT)
  );
}

function verdict(line: Line): string {
  const { ours, peer, target } = line;
  if (disagrees(line)) return `answers differ: ${ours.answer} and ${peer?.answer}`;
  if (Object.keys(target).length === 0) return '';
  const tooSlow =
    ours.seconds > (target.seconds ?? Infinity) ||
    (peer && peer.seconds / ours.seconds < (target.speed ?? 0));
  if (tooSlow || ours.peakMb > (target.peakMb ?? Infinity)) return 'missed';
  return target.speed && !peer ? 'no peer' : 'met';
}

/** Targets hold for the usual sizes only, so a scaled run is not judged by them. */
export function formatLine(name: string, line: Line, scale: number): string {
  const { work, data, ours, against, peer, target } = line;
  const rows = [data.trainRows, data.testRows].filter(Boolean).map((count) => count.toLocaleString('en'));
  const goals = [
    target.speed && `${figure(target.speed)}×`,
    target.seconds && duration(target.seconds),
    target.peakMb && megabytes(target.peakMb),
  ];
  return tableLine([
    `\`${name}\``,
    work,
    `${rows.join(' + ')} × ${data.tags}`,
    duration(ours.seconds),
    megabytes(ours.peakMb),
    peer ? `${against}: ${duration(peer.seconds)}, ${megabytes(peer.peakMb)}` : '',
    peer ? `${figure(peer.seconds / ours.seconds)}×` : '',
    goals.filter(Boolean).join(', '),
    scale === 1 || disagrees(line) ? verdict(line) : 'scaled',
  ]);
}
