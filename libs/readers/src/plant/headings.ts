import { type TableForm, headingKey } from '../sheet/find-table.ts';

/** The headings of each column of a plant sheet, without case, spaces or marks. The likeliest comes first. */
const HEADINGS = {
  asset: ['assetpath', 'path', 'equipmentpath', 'asset', 'machine', 'equipment'],
  kind: ['kind', 'assetkind'],
  type: ['equipmenttype', 'assettype', 'machinetype', 'type'],
  criticality: ['criticality'],
  timezone: ['timezone'],
  tag: ['tag', 'tagname', 'tagid', 'point', 'pointname'],
  description: ['tagdescription', 'description', 'descriptor'],
  signal: ['signal', 'measurement'],
  unit: [
    'engineeringunit',
    'engineeringunits',
    'engunit',
    'engunits',
    'uom',
    'unitofmeasure',
    'unit',
    'units',
  ],
  low: ['lowlimit', 'lowerlimit', 'limitlow', 'lolimit', 'low', 'lo'],
  high: ['highlimit', 'upperlimit', 'limithigh', 'hilimit', 'high', 'hi'],
};

export type Field = keyof typeof HEADINGS;

/** The column of each field that the line names. */
export function findFields(cells: readonly string[]): Map<Field, number> {
  const keys = cells.map(headingKey);
  const columns = new Map<Field, number>();
  for (const [field, headings] of Object.entries(HEADINGS)) {
    const heading = headings.find((each) => keys.includes(each));
    if (heading) columns.set(field as Field, keys.indexOf(heading));
  }
  return columns;
}

export const PLANT_SHEET: TableForm<Field> = {
  columnsOf(cells) {
    const columns = findFields(cells);
    return columns.has('asset') && columns.size >= 2 ? columns : undefined;
  },
  lack: 'no line has the heading "Asset path" beside others such as "Type" and "Tag"',
};
