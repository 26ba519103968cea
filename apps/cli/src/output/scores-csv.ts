import { ROW_STATUSES } from '@prodrome/engine';
import { textCell } from '@prodrome/readers';
import type { ScoredFile } from '../analysis/scoring.ts';
import { formatTime } from '../text/format.ts';

export const SCORES_HEADER = 'file,time,score,limit,exceeds,alarm,top_tag,status\n';

const LINES_A_WRITE = 10_000;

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
