import { findFields } from '../plant/headings.ts';
import { headingKey } from '../sheet/find-table.ts';
import { NoTable } from '../problem.ts';
import { isTimeName } from './column-names.ts';
import { isTimeKind, type HeadRow } from './head.ts';

const TITLE_LINES = 10;

/** Its limits would otherwise pass for readings. */
export function refuseTagList(rows: readonly HeadRow[]): void {
  const start = rows.slice(0, TITLE_LINES).findIndex(({ cells }) => {
    const fields = findFields(cells);
    const isOfReadings = (cell: string): boolean =>
      (isTimeName(cell) && headingKey(cell) !== 'timezone') || /^(value|reading)/.test(headingKey(cell));
    return fields.has('tag') && fields.size > 1 && !cells.some(isOfReadings);
  });
  if (start < 0) return;
  const column = findFields(rows[start].cells).get('tag') ?? 0;
  const body = rows.slice(start + 1);
  const tags = body.filter(({ kinds }) => kinds[column] === 'text').map(({ cells }) => cells[column]);
  const timed = body.filter(({ kinds }) => kinds.some(isTimeKind));
  if (2 * new Set(tags).size > body.length && 2 * timed.length < body.length)
    throw new NoTable(
      'this is a list of tags, with no readings. Import it as a plant sheet, on the Plant page.',
    );
}
