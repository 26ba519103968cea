import { stateCode } from '@prodrome/sdk';
import { read, valuesOf } from '../test/files.ts';
import { iso } from '../test/twin.ts';
import { workbook } from '../test/workbook.ts';

const at = (row: number): string => iso(new Date(Date.UTC(2024, 0, 1) + row * 60_000));
const table = (header: string, rows: (string | number)[], delimiter = ','): string[] => [
  `time${delimiter}${header}`,
  ...rows.map((cells, row) => at(row) + delimiter + cells),
];
const values = async (...args: Parameters<typeof read>): Promise<Record<string, number[]>> =>
  valuesOf((await read(...args)).samples);

describe('text among numbers', () => {
  test('is a bad sample with that reason, never 0', async () => {
    const words = [
      'Bad Input',
      'I/O Timeout',
      'Shutdown',
      '#N/A',
      'Off',
      'NaN',
      'inf',
      '0x10',
      '1e999',
      '12abc',
    ];
    const { samples, summary } = await read(table('a', [...words, 1.5, '']));
    expect(valuesOf(samples).a).toEqual([...words.map(() => NaN), 1.5]);
    expect(summary.tags[0].badReasons).toEqual(words.map((reason) => ({ reason, count: 1 })));
  });

  test('"Off" stays bad even if the first number is far down', async () => {
    const { summary } = await read(table('a,b', [...Array<string>(12_000).fill('Off,1.5'), '7,1.5']));
    expect(summary.tags[0]).toMatchObject({ good: 1, bad: 12_000, states: [] });
  });

  test('a tag that is never good is still a tag', async () => {
    expect(await values(table('a,b', ['Bad Input,1', 'I/O Timeout,2']))).toEqual({
      a: [NaN, NaN],
      b: [1, 2],
    });
  });

  test("a workbook's errors, booleans and uncalculated formulas", async () => {
    const rows = [
      ['time', 'a', 'b'],
      [at(0), { xml: 't="e"><v>#DIV/0!</v>' }, true],
      [at(1), { xml: '><f>1+1</f>' }, false],
      [at(2), 2, null],
    ];
    const { samples, summary } = await read(workbook({ S: rows }));
    expect(valuesOf(samples)).toEqual({ a: [NaN, NaN, 2], b: [1, 0] });
    expect(summary.tags[0].badReasons.map(({ reason }) => reason)).toEqual([
      '#DIV/0!',
      'Formula not calculated',
    ]);
  });

  test('a unit in the cell is taken off, and a second unit is converted', async () => {
    const { samples, summary } = await read(table('a', ['900 kW', '950.5 kW', '1.2 MW']));
    expect([valuesOf(samples).a, summary.tags[0].unit]).toEqual([[900, 950.5, 1200], 'kW']);
  });
});

describe('state tags', () => {
  test('two states are 1 and 0, others have their code, and faults stay bad', async () => {
    expect(
      await values(table('pump,mode,n', ['ON,Auto,1', 'off,Manual,2', 'Bad Input,auto,3'])),
    ).toMatchObject({
      pump: [1, 0, NaN],
      mode: ['Auto', 'Manual', 'Auto'].map(stateCode),
    });
  });

  test('a file may hold nothing else', async () => {
    expect(await values(table('pump', ['Running', 'Stopped']))).toEqual({ pump: [1, 0] });
  });

  test('in a long table each tag has its own kind', async () => {
    expect(await values(table('tag,value', ['P,On', 'F,3.5', 'P,Off', 'F,Off']))).toEqual({
      P: [1, 0],
      F: [3.5, NaN],
    });
  });

  test('a word that never changes is left out, unless the tag is declared', async () => {
    const file = table('coal,n', ['Lignite,1', 'Lignite,2']);
    expect((await read(file)).notices).toContain('Left out, as not readings: "coal"');
    expect((await values(file, { stateTags: ['coal'] })).coal).toEqual([
      stateCode('Lignite'),
      stateCode('Lignite'),
    ]);
  });
});

describe('decimal marks', () => {
  test('one sure number settles the doubtful ones, however far down', async () => {
    const doubtful = Array<string>(12_000).fill('1.234');
    expect((await values(table('a', [...doubtful, '998,5'], ';'))).a[0]).toBe(1234);
    expect((await values(table('a', [...doubtful, '0.5'], ';'))).a[0]).toBe(1.234);
  });

  test('asks when nothing settles them', async () => {
    const file = table('a', ['998', '1,002'], '\t');
    await expect(read(file)).rejects.toThrow(/line 3: the mark in "1,002".*--decimal/);
    expect((await values(file, { decimal: '.' })).a).toEqual([998, 1002]);
    expect((await values(file, { decimal: ',' })).a).toEqual([998, 1.002]);
  });

  test('each column may have its own', async () => {
    expect(await values(table('a;b', ['1,5;1.5', '1,234;1.234'], ';'))).toEqual({
      a: [1.5, 1.234],
      b: [1.5, 1.234],
    });
  });

  test('decimal commas without quotes in a file parted by commas are refused', async () => {
    await expect(read(table('a,b', ['1,5,2,5', '1,6,2,6']))).rejects.toThrow(
      /line 2: more cells than the header/,
    );
  });
});

describe('quality codes', () => {
  const judged = async (
    name: string,
    codes: (string | number)[],
    goodQualities?: string[],
  ): Promise<number[]> =>
    (
      await values(
        table(
          `tag,value,${name}`,
          codes.map((code) => `A,1,${code}`),
        ),
        { goodQualities },
      )
    ).A.map((value) => value || 0);

  test.each<[string, (string | number)[], number[]]>([
    ['Quality', ['Good', 'Bad', 'Uncertain', 'Good_LocalOverride', ''], [1, 0, 0, 1, 1]],
    ['Quality', [0, 0, 0, 192, 216, 64, 24], [0, 0, 0, 1, 1, 0, 0]],
    ['Status', [0, 0, '0x80000000', 1], [1, 1, 0, 0]],
    ['Quality', ['0x80', '0x80', '0x4C'], [1, 1, 0]],
    ['Validity', [0, 0, 1], [0, 0, 1]],
    ['Questionable', ['False', 'True'], [1, 0]],
  ])('%s: %j', async (name, codes, good) => {
    expect(await judged(name, codes)).toEqual(good);
  });

  test('an assumed scheme is stated and can be corrected', async () => {
    expect((await read(table('tag,value,quality', ['A,1,0']))).notices).toContain(
      'quality 0 was taken as good',
    );
    expect(await judged('Quality', [0, 0, 3], ['3'])).toEqual([0, 0, 1]);
  });

  test('a status that is a reading stays a tag', async () => {
    expect(await values(table('Pump,Pump status,Steam quality', ['3.5,1,0.97']))).toEqual({
      Pump: [3.5],
      'Pump status': [1],
      'Steam quality': [0.97],
    });
  });
});

describe('dead-sensor values', () => {
  const file = table('a,b', ['20.5,998.7', '-9999,999.9', '21,1001.2', '3.4028235e38,-9999']);

  test('are flagged and kept, unless the tag merely passes through them', async () => {
    const { summary } = await read(file);
    expect(summary.tags.map(({ suspectValues }) => suspectValues.map(({ value }) => value))).toEqual([
      [-9999, 3.4028235e38],
      [-9999],
    ]);
    expect(summary.tags[0].bad).toBe(0);
  });

  test('can be declared bad, in all tags or in one', async () => {
    expect((await read(file, { badValues: [{ value: -9999 }] })).summary.tags.map(({ bad }) => bad)).toEqual([
      1, 1,
    ]);
    expect(
      (await read(file, { badValues: [{ value: -9999, tag: 'b' }] })).summary.tags.map(({ bad }) => bad),
    ).toEqual([0, 1]);
  });
});

describe('names and units', () => {
  test('units come from a units row, a units column or the name', async () => {
    const units = async (lines: string[]): Promise<unknown[]> =>
      (await read(lines)).summary.tags.map(({ unit }) => unit);
    expect(await units(table('T [ °C],F (t/h),"P, kW",Fan (north),X[3]', ['1,2,3,4,5']))).toEqual([
      '°C',
      't/h',
      'kW',
      null,
      null,
    ]);
    expect(await units(['time,a,b', ',[bar],-', `${at(0)},1,2`])).toEqual(['bar', null]);
    expect(await units(table('tag,value,unit', ['A,1,bar', 'B,2,K']))).toEqual(['bar', 'K']);
  });

  test('repeated names take their group, or a number', async () => {
    expect(
      Object.keys(await values([',Fan A,,Fan B,', 'time,Amps,Speed,Amps,Speed', `${at(0)},1,2,3,4`])),
    ).toEqual(['Fan A Amps', 'Fan A Speed', 'Fan B Amps', 'Fan B Speed']);
    expect(await values(table('a,a,', ['1,2,3']))).toEqual({ a: [1], 'a (2)': [2], 'Column 4': [3] });
  });

  test('numbers may be names', async () => {
    expect(await values(table('101,102', ['1,2', '3,4']))).toEqual({ 101: [1, 3], 102: [2, 4] });
  });

  test('rows of several machines are kept apart', async () => {
    const rows = [0, 1].flatMap((row) =>
      ['A', 'B'].map((mill, offset) => [at(row), `Mill ${mill}`, 2 * row + offset] as const),
    );
    expect(await values(['time,machine,amps,flow', ...rows.map((cells) => `${cells},9`)])).toMatchObject({
      'Mill A.amps': [0, 2],
      'Mill B.amps': [1, 3],
    });
    expect(await values(['time,asset,value,tag', ...rows.map((cells) => `${cells},amps`)])).toEqual({
      'Mill A.amps': [0, 2],
      'Mill B.amps': [1, 3],
    });
  });

  test('a column that names machines is found even where it changes only far down', async () => {
    const rows = (mill: string, count: number): string[] =>
      Array.from({ length: count }, (_, row) => `${at(row)},${mill},1,2`);
    const { summary } = await read(['time,where,a,b', ...rows('M1', 2600), ...rows('M2', 5)]);
    expect(summary.tags.map(({ name, good }) => `${name} ${good}`)).toEqual([
      'M1.a 2600',
      'M1.b 2600',
      'M2.a 5',
      'M2.b 5',
    ]);
  });

  test.each([
    ['1', '2'],
    ['#V_L', '#V_R'],
    ['Common header', 'Bad actor'],
  ])('a long table may call its tags %s and %s', async (one, other) => {
    expect(await values(['name,time,value', `${one},${at(0)},5`, `${other},${at(1)},6`])).toEqual({
      [one]: [5],
      [other]: [6],
    });
  });

  test('a status of states is no quality, and a mode is no tag name', async () => {
    expect(await values(table('Value,Status', ['5,Running']))).toEqual({ Value: [5], Status: [1] });
    expect(await values(table('Mode,Value,Other', ['Eco,5,6', 'Boost,7,8']))).toEqual({
      Value: [5, 7],
      Other: [6, 8],
    });
  });

  test('a wide table with a name column stays wide', async () => {
    expect(await values(table('name,a,b', ['North,1,2', 'North,3,4']))).toEqual({ a: [1, 3], b: [2, 4] });
  });
});
