import type { DecimalMark } from '../cells/numbers.ts';
import { FileProblem, quoted } from '../problem.ts';
import { Form, type Row } from '../source/row.ts';

/** `either`: the column writes decimals both ways, so a lone mark is always a decimal mark. */
export type ColumnMark = DecimalMark | 'either';

/** Counts how each column writes its numbers, to settle whether 1.234 is about one or about a thousand. */
export class DecimalSurvey {
  private readonly counts: Float64Array[];
  private readonly doubts = new Map<number, { text: string; line: number }>();

  constructor(width: number) {
    this.counts = Array.from({ length: width }, () => new Float64Array(5));
  }

  add(row: Row, column: number, form: number): void {
    if (this.counts[column][form]++ === 0 && form >= Form.doubtfulPoint && !this.doubts.has(form)) {
      this.doubts.set(form, { text: row.text(column), line: row.line });
    }
  }

  private total(form: Form): number {
    return this.counts.reduce((sum, counts) => sum + counts[form], 0);
  }

  get isSettled(): boolean {
    const [points, commas] = [this.total(Form.point), this.total(Form.comma)];
    // A column that would be read as thousands on the others' word may yet speak for itself.
    const contrary = commas > points ? Form.doubtfulPoint : Form.doubtfulComma;
    return (
      points + commas > 0 &&
      this.counts.every((counts) => counts[contrary] === 0 || counts[Form.point] + counts[Form.comma] > 0)
    );
  }

  settle(
    delimiter: string | null,
    given?: DecimalMark,
  ): { mark: DecimalMark; byColumn: ColumnMark[]; notice?: string } {
    if (given) return { mark: given, byColumn: this.counts.map(() => given) };
    const [points, commas] = [this.total(Form.point), this.total(Form.comma)];
    if (points + commas === 0) {
      const assumed = this.assume(delimiter);
      return { ...assumed, byColumn: this.counts.map(() => assumed.mark) };
    }
    const mark = commas > points ? ',' : '.';
    const byColumn = this.counts.map(({ [Form.point]: point, [Form.comma]: comma }): ColumnMark => {
      // A few slips of the hand do not change a column's custom.
      if (point + comma === 0) return mark;
      return point > 20 * comma ? '.' : comma > 20 * point ? ',' : 'either';
    });
    const notice =
      points > 0 && commas > 0
        ? 'Some numbers have a decimal point, and some a decimal comma. Check them, or set the decimal mark (--decimal).'
        : undefined;
    return { mark, byColumn, notice };
  }

  /** With no number that shows the mark, only the delimiter's own custom is safe to follow. */
  private assume(delimiter: string | null): { mark: DecimalMark; notice?: string } {
    const [point, comma] = [this.doubts.get(Form.doubtfulPoint), this.doubts.get(Form.doubtfulComma)];
    const doubt = comma ?? point;
    if (!doubt) return { mark: delimiter === ';' ? ',' : '.' };
    if (!comma && delimiter === ',') return { mark: '.' };
    const isCustomary = delimiter === ';' ? !point : !comma;
    const cure = 'the decimal mark (--decimal).';
    if (isCustomary)
      return {
        mark: comma ? ',' : '.',
        notice: `The mark in ${quoted(doubt.text)} was read as a decimal mark. If it marks thousands, set ${cure}`,
      };
    throw new FileProblem(
      `the mark in ${quoted(doubt.text)} may be for decimals or for thousands, and no other number settles it. Set ${cure}`,
      doubt.line,
    );
  }
}
