import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspectFile } from '../read.ts';
import { joinAssetPath, splitAssetPath } from './asset-path.ts';
import { readPlantSheet } from './read-plant-sheet.ts';

const read = (text: string | Buffer) => readPlantSheet(Buffer.from(text), 'plant.csv');

const CLEAN = [
  'Asset path,Type,Tag,Signal,Unit,Low limit,High limit',
  'Süd / Unit 1 / Pump,pump,P1.T,Bearing temperature,°C,,90.5',
  'Süd / Unit 1 / Pump,pump,P1.P,Suction pressure,bar,-0.25,1200',
].join('\n');

describe('a plant sheet', () => {
  it.each<[string, string | Buffer]>([
    [
      'semicolons and decimal commas',
      CLEAN.replaceAll(',', ';')
        .replace(/(\d)\.(\d)/g, '$1,$2')
        .replace('1200', '1.200'),
    ],
    ['tabs in UTF-16', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}\r\n`, 'utf16le')],
    ['a total and a comment below', `${CLEAN}\nTotal,,,,,-0.25,1290.5\n# Exported today`],
    ['a Windows code page', Buffer.from(CLEAN, 'latin1')],
    ['every cell in quotes', CLEAN.replace(/^.*$/gm, (line) => `"${line.replaceAll(',', '","')}"`)],
    [
      'other headings and backslashes',
      CLEAN.replace(/^.*/, 'EQUIPMENT,asset_type,Tag name,Signal,Eng. units,Lo,Hi').replaceAll(' / ', '\\'),
    ],
    [
      'a merged path, a unit in a limit and empty rows',
      `${CLEAN.replace(/\n[^,]*(?=,pump,P1.P)/, '\n').replace('90.5', '90.5 °C')}\n,,,,,,\n\n`,
    ],
  ])('reads the same with %s', async (_, text) => {
    const { rows } = await read(text);
    expect(rows).toEqual((await read(CLEAN)).rows);
    expect(rows[1]).toMatchObject({
      line: 3,
      path: ['Süd', 'Unit 1', 'Pump'],
      low: -0.25,
      high: 1200,
      problems: [],
    });
  });

  it('finds its headings below a title, though a cell holds another delimiter and none a number', async () => {
    const { rows, notices } = await read('Tag list; north\n\nAsset,Tag,Remark\nFan,F.T,"a; b"\n');
    expect(rows).toMatchObject([{ line: 4, path: ['Fan'], tag: 'F.T' }]);
    expect(notices).toEqual(['Columns that were not read: "Remark".']);
  });

  it.each([
    ['Asset;Tag;High\nFan;T;1,500', /could be 1.5 or 1500/],
    ['Asset,Tag,High\nFan,T,hot', /"hot" is not a number/],
    ['Asset,Tag,Unit,High\nFan,T,bar,90 psi', /not in the row's unit/],
    ['Asset,Tag,High\nFan,T,1,5', /more cells than there are headings/],
    ['Asset,Tag\n,T', /no asset path/],
  ])('names the fault in the row of %j', async (text, problem) =>
    expect((await read(text)).rows[0].problems).toEqual([expect.stringMatching(problem)]),
  );

  it.each([
    ['time,a\n2024-01-01,1', /plant.csv: no line has the heading "Asset path".*"time", "a"/],
    ['Asset,Unit,Tag,Unit\nFan,1,T,bar', /two columns are headed "Unit"/],
    ['Asset,Tag\n', /no rows/],
    ['', /empty/],
    [`Asset,Tag\n${'Fan,T\n'.repeat(20_001)}`, /over 20,000 rows/],
  ])('refuses file %#', (text, message) => expect(read(text)).rejects.toThrow(message));
});

test('a path gives back any names that it was made of', () => {
  const names = [
    'Fan',
    'A/C unit',
    'a / b',
    '6" pump',
    '"Old" mill',
    '(none)',
    'x\\',
    '> 5',
    '=1',
    'a" / "b',
  ];
  for (const path of [...names.map((name) => [name]), ...names.flatMap((a) => names.map((b) => [a, b]))])
    expect(splitAssetPath(joinAssetPath(path))).toEqual(path);
  expect(splitAssetPath('Site / A/C unit')).toEqual(['Site', 'A/C unit']);
  expect(splitAssetPath('\\\\Site\\Unit 1\\Fan\\')).toEqual(['Site', 'Unit 1', 'Fan']);
});

describe('given as readings', () => {
  const folder = mkdtempSync(join(tmpdir(), 'prodrome-sheet-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  function inspect(text: string) {
    writeFileSync(join(folder, 'file.csv'), text);
    return inspectFile(join(folder, 'file.csv'));
  }

  it.each([CLEAN, 'Tag,Description\nA.T,Bearing\nA.P,Inlet'])('list %# is sent to the Plant page', (text) =>
    expect(inspect(text)).rejects.toThrow(/list of tags.*plant sheet/),
  );

  it('a long table of the same headings is still read', async () => {
    const { tags } = await inspect(
      'At,Tag,Unit,PV\n2024-01-01 00:00,A,bar,1\n2024-01-01 00:01,A,bar,2\n2024-01-01 00:00,B,A,3\n2024-01-01 00:01,B,A,4',
    );
    expect(tags).toHaveLength(2);
  });
});
