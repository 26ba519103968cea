import { InputError } from '@prodrome/sdk';

/** A fault in a file, raised where the file's name is not known. */
export class FileProblem extends Error {
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}

/** The file holds no table of readings at all, as a cover sheet or a read-me does not. */
export class NoTable extends FileProblem {}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file.',
  ENOTDIR: 'there is no such file.',
  ENAMETOOLONG: 'there is no such file.',
  EACCES: 'you may not read this file.',
  EPERM: 'you may not read this file.',
  EBUSY: 'another program has locked this file. Close it there.',
  Z_BUF_ERROR: 'the compressed data stops short. Copy or export the file again.',
  Z_DATA_ERROR: 'the compressed data is damaged. Copy or export the file again.',
};

/** Turns what is the file's fault into an InputError that names it, and leaves other errors alone. */
export function blameFile(file: string, error: unknown): unknown {
  if (error instanceof FileProblem) {
    return new InputError(
      `${file}${error.line === undefined ? '' : `, line ${error.line}`}: ${error.message}`,
    );
  }
  const cause = SYSTEM_CAUSES[(error as { code?: string } | null)?.code ?? ''];
  return cause ? new InputError(`${file}: ${cause}`) : error;
}

/** A file's text made safe to show: one line, nothing invisible, not too long. Names that look alike become alike. */
export function tidy(text: string, most = 500): string {
  const line = /^[!-~]*$/.test(text)
    ? text
    : text
        .replace(/[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, '')
        .replace(/[\p{Cc}\s]+/gu, (gap) => (/^ +$/.test(gap) ? gap : ' '))
        .replace(/[０-９Ａ-Ｚａ-ｚ]/g, (wide) => wide.normalize('NFKC'))
        .trim()
        .normalize('NFC');
  return line.length > most ? `${line.slice(0, most - 1).toWellFormed()}…` : line;
}

export const quoted = (text: string): string => `"${tidy(text, 60)}"`;

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

export function listed(items: readonly string[], most = 5): string {
  const more = items.length > most ? ` and ${items.length - most} more` : '';
  return items.slice(0, most).join(', ') + more;
}

export const noSuchMachine = (wanted: string, machines: readonly string[]): FileProblem =>
  new FileProblem(
    `there is no machine ${quoted(wanted)}. The machines are ${listed(machines.map(quoted), 20)}.`,
  );

/** Says which of an archive's files a fault is in. */
export function inMember(member: string | undefined, error: unknown): unknown {
  if (member === undefined || !(error instanceof FileProblem)) return error;
  return new FileProblem(
    `in "${tidy(member, 200)}"${error.line === undefined ? '' : `, line ${error.line}`}: ${error.message}`,
  );
}
