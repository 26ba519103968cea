import { FileProblem } from '../problem.ts';
import { LineSplitter, type Dialect } from './line-splitter.ts';

// In order of trust: a comma may be a decimal mark, and spaces stand in dates and names.
const MARKED: readonly Dialect[] = ['\t', ';', '|', ','].map((delimiter) => ({ delimiter, gap: 1 }));
const SPACED: readonly Dialect[] = [2, 1].map((gap) => ({ delimiter: ' ', gap }));

/** Chooses the delimiter that cuts the lines of figures into cells that are figures. */
export function detectDialect(head: Buffer, isWhole: boolean, given?: string): Dialect {
  const declared = /^"?sep=(.)"?[,;\t]*[\r\n]/i.exec(head.toString('latin1', 0, 200))?.[1];
  const delimiter = given ?? declared;
  if (delimiter !== undefined && delimiter !== ' ') return { delimiter, gap: 1 };
  const fits = (given ? SPACED : [...MARKED, ...SPACED]).map((dialect) => fit(head, isWhole, dialect));
  const unused = hasSemicolonsInClocks(head) ? ' ;' : ' ';
  const marked = fits.filter(({ dialect }) => !unused.includes(dialect.delimiter));
  const spaced = fits.filter(({ dialect }) => dialect.delimiter === ' ');
  const best =
    marked.find(({ split, numeric, mayBeDecimal }) => split >= 0.5 && numeric > 0 && !mayBeDecimal) ??
    spaced.find(({ split, numeric }) => split >= 0.5 && numeric >= 0.5) ??
    marked.find(({ split }) => split > 0);
  const isOneColumn = best?.mayBeDecimal && best.widest === 2 && best.allFigures;
  return isOneColumn ? { delimiter: ';', gap: 1 } : (best?.dialect ?? { delimiter: given ?? ',', gap: 1 });
}

/** Logix trends write milliseconds as 08:00:00;250. A file parted by semicolons has them in its header too. */
function hasSemicolonsInClocks(head: Buffer): boolean {
  const lines = head
    .toString('latin1')
    .split(/[\r\n]+/)
    .slice(0, -1);
  const first = lines.findIndex((line) => /:\d\d;\d{3}"?[,\t]/.test(line));
  return (
    first > 0 &&
    /^[^;]*[,\t][^;]*$/.test(lines[first - 1]) &&
    lines.slice(first).every((line) => !line.replace(/:\d\d;\d{3}/g, '').includes(';'))
  );
}

interface Fit {
  readonly dialect: Dialect;
  /** The shares of the lines that are cut, and of those that then hold a number. */
  readonly split: number;
  readonly numeric: number;
  readonly widest: number;
  readonly allFigures: boolean;
  /** A comma that stands among the figures and never among the words. */
  readonly mayBeDecimal: boolean;
}

function fit(head: Buffer, isWhole: boolean, dialect: Dialect): Fit {
  const splitter = new LineSplitter(dialect);
  let [lines, split, numeric, widest] = [0, 0, 0, 0];
  let [hasWords, splitsWords, allFigures] = [false, false, true];
  const visit = (): void => {
    const first = splitter.text(0);
    if (lines >= 500 || (splitter.width === 1 && first === '')) return;
    const cells = Array.from({ length: Math.min(splitter.width, 50) }, (_, column) => splitter.text(column));
    const hasNumber = cells.some((cell) => /^[-+−]?[\d.,'\s]*\d[.,]?(e[-+]?\d+)?$/i.test(cell));
    if (cells.some((cell) => /^\P{N}*\p{L}/u.test(cell)) && (!hasNumber || lines === 0)) {
      hasWords = true;
      splitsWords ||= splitter.width > 1;
    }
    // Titles and comments say nothing of the delimiter.
    if (
      /^#+(?:\s|$)/.test(first) ||
      (splitter.width === 1 && !/^["'\s]*[-+.]?\d|\d\D{0,3}[,;\t|]/.test(first))
    )
      return;
    lines++;
    widest = Math.max(widest, splitter.width);
    allFigures &&= cells.every((cell) => /^-?\d+$/.test(cell));
    if (splitter.width > 1) split++;
    if (splitter.width > 1 && hasNumber) numeric++;
  };
  try {
    splitter.push(head, visit);
    if (isWhole) splitter.finish(visit);
  } catch (error) {
    // The wrong delimiter can make good quotes look broken. With the right one, reading will say so again.
    if (!(error instanceof FileProblem)) throw error;
  }
  const mayBeDecimal = dialect.delimiter === ',' && hasWords && !splitsWords;
  return {
    dialect,
    split: split / (lines || 1),
    numeric: numeric / (lines || 1),
    widest,
    allFigures,
    mayBeDecimal,
  };
}
