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
  const fits = (given ? SPACED : [...MARKED, ...SPACED]).map((dialect) => ({
    dialect,
    ...fit(head, isWhole, dialect),
  }));
  const best = (enough: (candidate: (typeof fits)[number]) => boolean): Dialect | undefined =>
    fits.find(enough)?.dialect;
  return (
    best(
      ({ dialect, split, numeric }) =>
        dialect.delimiter !== ' ' && split >= 0.5 && numeric > 0 && !isDecimalComma(dialect, fits),
    ) ??
    best(({ split, numeric }) => split >= 0.5 && numeric >= 0.5) ??
    best(({ dialect, split }) => dialect.delimiter !== ' ' && split > 0 && !isDecimalComma(dialect, fits)) ??
      // A single column.
      {
        delimiter:
          given ?? (fits.some(({ split, dialect }) => dialect.delimiter === ',' && split > 0) ? ';' : ','),
        gap: 1,
      }
  );
}

interface Fit {
  /** The shares of the lines that are cut, and of those that then hold a number. */
  readonly split: number;
  readonly numeric: number;
  /** Some line without digits, such as a header, is cut too. */
  readonly splitsWords: boolean;
  readonly hasWords: boolean;
}

/** Commas that stand in the figures and never in the header part nothing. */
function isDecimalComma(dialect: Dialect, fits: readonly (Fit & { dialect: Dialect })[]): boolean {
  return fits.some(
    (one) => one.dialect === dialect && dialect.delimiter === ',' && one.hasWords && !one.splitsWords,
  );
}

function fit(head: Buffer, isWhole: boolean, dialect: Dialect): Fit {
  const splitter = new LineSplitter(dialect);
  let [lines, split, numeric, hasWords, splitsWords] = [0, 0, 0, false, false];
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
    if (first.startsWith('#') || (splitter.width === 1 && !/^["'\s]*[-+.]?\d|\d\D{0,3}[,;\t|]/.test(first)))
      return;
    lines++;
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
  return { split: split / (lines || 1), numeric: numeric / (lines || 1), hasWords, splitsWords };
}
