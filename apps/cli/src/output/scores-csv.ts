import { ROW_STATUSES } from '@prodrome/engine';
import type { ScoredFile } from '../analysis/scoring.ts';
import { formatTime } from '../text/format.ts';

export const SCORES_HEADER = 'file,time,score,limit,exceeds,alarm,top_tag,status\n';

const LINES_A_WRITE = 10_000;

/** A spreadsheet would run text that begins like a formula, so it gets the apostrophe that marks it as text. */
export function textCell(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r\n]/.test(text) ? `'${text}` : text;
  // Where the list separator is a semicolon or a tab, a bare one would start a new cell.
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

const numberCell = (value: number): string => (Number.isNaN(value) ? '' : String(value));

/** A line for each row of the file, in pieces. */
export function* scoreLines(scored: ScoredFile): Generator<string> {
  const { file, firstRow, score, limit, exceeds, alarm, topTag, status } = scored;
  const path = textCell(file.path);
  const tags = scored.training.model.tags.map(textCell);
  let piece = '';
  for (let row = 0; row < file.rows.count; row++) {
    const at = row - firstRow;
    const verdict =
      at < 0
        ? ',,0,0,,training'
        : `${numberCell(score[at])},${numberCell(limit[at])},${exceeds[at]},${alarm[at]},${tags[topTag[at]] ?? ''},${ROW_STATUSES[status[at]]}`;
    piece += `${path},${file.hasTime ? formatTime(file.rows.times[row]) : row},${verdict}\n`;
    if ((row + 1) % LINES_A_WRITE === 0) {
      yield piece;
      piece = '';
    }
  }
  yield piece;
}
