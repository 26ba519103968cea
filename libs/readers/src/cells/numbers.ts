import { Form } from '../source/row.ts';
import { isUnit } from './units.ts';

export interface WrittenNumber {
  /** With a doubtful mark taken as the decimal mark. */
  readonly value: number;
  readonly form: Form;
  /** Has thousands marks that are points or commas. */
  readonly grouped: boolean;
  /** As in "12.5 %". */
  readonly unit: string;
}

export type DecimalMark = '.' | ',';

const NUMBER = /^([-+]?) ?([\d.,][\d.,' ]*?)(?:[ed]([-+]?\d{1,3}))?(-?)(?: ?([^\d\s.,'+-].{0,15}))?$/i;
const GROUPED = /^[1-9]\d{0,2}([.,' ])(?:\d{2,3}\1)*\d{3}(?:([.,])(\d*))?$/;
const UNGROUPED = /^(\d*)(?:([.,])(\d*))?$/;

/** Reads a number in any local spelling: 1,234.5, 1.234,5, 1 234,5, 1'234.5, 1.2E+03, 12-, (12), 12 %. */
export function parseNumber(text: string): WrittenNumber | undefined {
  if (text.length > 80) return undefined;
  const plain = /^[ -~]*$/.test(text)
    ? text
    : text
        .replace(/[−–]/g, '-')
        .replace(/’/g, "'")
        .replace(/\s/g, ' ')
        .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'));
  const match = NUMBER.exec(plain.replace(/^\((\d.*)\)$/, '-$1'));
  if (!match) return undefined;
  const [, sign, figures, exponent, signAfter, unit = ''] = match;
  if (!/\d/.test(figures) || (sign && signAfter) || (unit && !isUnit(unit))) return undefined;
  const ungrouped = UNGROUPED.exec(figures);
  const grouped = ungrouped ? null : GROUPED.exec(figures);
  const parts = ungrouped ?? grouped;
  if (!parts || (grouped && grouped[1] === grouped[2])) return undefined;
  const [, , mark, fraction = ''] = parts;
  const whole = figures.slice(0, mark ? figures.lastIndexOf(mark) : undefined).replace(/\D/g, '');
  const value = Number(`${sign || signAfter}${whole || 0}.${fraction}e${exponent ?? 0}`);
  if (!Number.isFinite(value)) return undefined;
  const doubtful =
    !grouped && exponent === undefined && fraction.length === 3 && /^[1-9]\d{0,2}$/.test(whole);
  let form: Form = Form.unmarked;
  if (mark === '.' || grouped?.[1] === ',') form = doubtful ? Form.doubtfulPoint : Form.point;
  else if (mark === ',' || grouped?.[1] === '.') form = doubtful ? Form.doubtfulComma : Form.comma;
  return { value, form, grouped: grouped?.[1] === '.' || grouped?.[1] === ',', unit };
}

/** A number whose doubtful mark turned out to mark thousands. */
export const asThousands = (value: number): number => Math.round(value * 1000);
