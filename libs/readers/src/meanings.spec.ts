import { read, save, timesOf, valuesOf } from '../test/files.ts';
import { iso, spell, TWIN, wide } from '../test/twin.ts';
import { workbook } from '../test/workbook.ts';
import { readTable, type ReadRequest } from './index.ts';

const START = Date.UTC(2024, 2, 14, 8);
const at = (row: number, seconds = 0): string => iso(new Date(START + row * 600_000 + seconds * 1000));
const rows = (count: number, line: (row: number) => string | string[]): string[] =>
  Array.from({ length: count }, (_, row) => line(row)).flat();
const table = (header: string, cells: (string | number)[]): string[] => [
  `Time,${header}`,
  ...cells.map((one, row) => `${at(row)},${one}`),
];
const values = async (lines: string[], request?: ReadRequest) =>
  valuesOf((await read(lines, request)).samples);
const tags = async (lines: string[], request?: ReadRequest) => Object.keys(await values(lines, request));

describe('several machines', () => {
  const fleet = (name: string, labels: (string | number)[], gap: number, count = 8): string[] => [
    `Time,${name},a,b`,
    ...rows(count, (row) =>
      labels.map((label, place) => `${at(row, place * gap)},${label},${row}.5,${place}.25`),
    ),
  ];
  const byMachine = ([header, ...lines]: string[]): string[] => [
    header,
    ...lines.toSorted((x, y) => x.split(',')[1].localeCompare(y.split(',')[1])),
  ];

  describe.each<[string, (string | number)[]]>([
    ['Turbine', ['T01', 'T02', 'T03']],
    ['Pump', ['North', 'South']],
    ['Unit', [1, 2]],
    ['Unit', ['Unit 1', 'Unit 2']],
    ['TurbID', [0, 1]],
    ['serial_number', [40_017, 40_952]],
    ['Aggregat', ['Nord', 'Süd']],
    ['Aggregat', [7, 12]],
  ])('%s: %j', (name, labels) => {
    const expected = labels.flatMap((label) => [`${label}.a`, `${label}.b`]);
    test.each([0, 1])('%i s apart, in turn, one after the other or newest first', async (gap) => {
      const [header, ...lines] = fleet(name, labels, gap);
      for (const file of [[header, ...lines], byMachine([header, ...lines]), [header, ...lines.toReversed()]])
        expect((await tags(file)).sort()).toEqual(expected.toSorted());
    });
  });

  test('a numbered machine that first shows far down', async () => {
    expect(await tags(byMachine(fleet('Aggregat', [1, 2], 1, 9000)))).toEqual(['1.a', '1.b', '2.a', '2.b']);
  });

  test('numbers that were saved as 1.0, and names written once in merged cells', async () => {
    expect(await tags(fleet('Machine', ['1.0', '2.0'], 0))).toEqual(['1.a', '1.b', '2.a', '2.b']);
    const lines = ['M1', 'M2'].flatMap((name) => rows(4, (row) => `${at(row)},${row ? '' : name},1.5`));
    expect(await tags(['Time,Machine,a', ...lines])).toEqual(['M1.a', 'M2.a']);
  });

  test("a plant's units are no units of measure", async () => {
    const lines = rows(4, (row) => [`${at(row)},U1,P,1,bar`, `${at(row, 1)},U2,P,2,bar`]);
    const { summary } = await read(['Time,Unit,Tag,Value,UnitsAbbreviation', ...lines]);
    expect(summary.tags.map(({ name, unit }) => `${name} ${unit}`)).toEqual(['U1.P bar', 'U2.P bar']);
  });

  test('sites whose machines share numbers', async () => {
    const lines = rows(4, (row) => ['N,1', 'N,2', 'S,1', 'S,2'].map((key) => `${at(row)},${key},${row}.5`));
    expect(await tags(['Time,Site,Machine,Amps', ...lines])).toEqual([
      'N.1.Amps',
      'N.2.Amps',
      'S.1.Amps',
      'S.2.Amps',
    ]);
  });

  test('tags whose names differ already take no machine', async () => {
    expect(
      await tags([
        'Time,Asset,Tag,Value',
        ...rows(4, (row) => [`${at(row)},P1,TI1,1`, `${at(row)},P2,TI2,2`]),
      ]),
    ).toEqual(['TI1', 'TI2']);
  });

  test("a machine's running signal is no quality", async () => {
    const lines = rows(4, (row) =>
      ['P1', 'P2'].map((pump) => `${at(row)},${pump},${Number(row > 0)},${row}.5`),
    );
    expect((await values(['Time,Pump,Status,Amps', ...lines]))['P1.Amps']).toEqual([0.5, 1.5, 2.5, 3.5]);
  });

  test.each<[string, (row: number) => string | number]>([
    ['Fan', (row) => ['Low', 'High'][(row >> 2) % 2]],
    ['Pump', (row) => ['On', 'Off'][row % 2]],
    ['Pump', (row) => 1480 + ((row * row) % 7)],
    ['Heartbeat', (row) => row % 2],
    ['Step', (row) => `S${row % 3}`],
    ['Batch ID', (row) => 100 + (row >> 3)],
  ])('a column "%s" of one machine is a reading', async (name, cell) => {
    expect(
      await tags(
        table(
          `${name},a`,
          rows(40, (row) => `${cell(row)},${row}.5`),
        ),
      ),
    ).toEqual([name, 'a']);
  });

  test('one can be chosen, and then reads as a file of its own', async () => {
    const file = fleet('Machine', ['P1', 'P2'], 1, 2);
    const { samples, summary } = await read(file, { machine: 'p2' });
    expect([valuesOf(samples), summary.machines, summary.format.layout]).toEqual([
      { a: [0.5, 1.5], b: [1.25, 1.25] },
      ['P1', 'P2'],
      'wide',
    ]);
    await expect(read(file, { machine: 'P3' })).rejects.toThrow('The machines are "P1", "P2"');
    expect(await tags(fleet('machineID', [4], 0))).toEqual(['a', 'b']);
    await expect(read(fleet('machineID', [4], 0), { machine: '5' })).rejects.toThrow('The machines are "4"');
  });

  test('the column can be set, or set to none', async () => {
    expect(await tags(fleet('Machine', [1, 2], 1), { machineColumn: 0 })).toEqual(['Machine', 'a', 'b']);
    expect(await tags(table('a,x', ['1.5,7', '2.5,8']), { machineColumn: 3 })).toEqual(['7.a', '8.a']);
  });
});

describe('the guard', () => {
  const twice = (count: number): string[] => [
    'Time,a,b,x',
    ...[7, 8].flatMap((x) => rows(count, (row) => `${at(row)},${row}.${x},1.5,${x}`)),
  ];

  test.each([8, 20_000])('names the column that tells %i overwritten rows apart', async (count) => {
    await expect(read(twice(count))).rejects.toThrow(
      /(8 of 16|about 50% of the) rows.*column 4 \("x"\).*--machine-column 4/,
    );
  });

  test('where lines are kept as rows, refuses two machines but not lost seconds', async () => {
    const kept = (lines: string[]) => readTable(save(lines), { keepRepeats: true });
    await expect(kept(twice(8))).rejects.toThrow('--machine-column 4');
    expect((await kept(['Time,a', ...rows(12, (row) => `${at(row >> 2)},${row}.5`)])).rows.count).toBe(12);
  });

  test('can be answered or lifted', async () => {
    expect(await tags(twice(8), { machineColumn: 4 })).toEqual(['7.a', '7.b', '8.a', '8.b']);
    expect((await values(twice(8), { keepLastValue: true })).x).toEqual(Array(8).fill(8));
  });

  test('blames lost seconds, or the autumn clock', async () => {
    await expect(read(['Time,a', ...rows(12, (row) => `${at(row >> 2)},${row}.5`)])).rejects.toThrow(
      /column 1 \("Time"\) may have lost their seconds/,
    );
    await expect(
      read(['Time,a', ...rows(12, (row) => `2024-10-27 02:${row % 6}0,${row}.5`)]),
    ).rejects.toThrow(/goes back an hour.*--timezone/);
  });

  test('lets pass an export pasted twice, and rows that fill one another', async () => {
    const [header, ...lines] = wide();
    expect((await read([header, ...lines, ...lines])).samples).toEqual(TWIN);
    expect(
      await tags(['Time,a,b', ...rows(9, (row) => [`${at(row)},${row}.5,`, `${at(row)},,2.5`])]),
    ).toEqual(['a', 'b']);
  });

  test('refuses a file with no good sample', async () => {
    const file = table('Tag,Value,Quality', ['A,1.5,3', 'A,2.5,3']);
    await expect(read(file)).rejects.toThrow(/no sample is good.*column 4 \("Quality"\).*--good-quality/);
    expect(await values(file, { goodQualities: ['3'] })).toEqual({ A: [1.5, 2.5] });
    await expect(read(table('a', ['Bad Input', '#N/A']))).rejects.toThrow(/column 2 \("a"\).*--value-column/);
  });
});

describe('units', () => {
  test.each([
    ['beside each value', table('P,P unit,T,T unit', ['4,bar,1,°C', '500,kPa,1,°C'])],
    ['in cells, under a unit in the header', ['Time,P', ',bar', `${at(0)},4`, `${at(1)},500 kPa`]],
    [
      'in exports joined end to end',
      ['Time,P,T', ',bar,°C', `${at(0)},4,1`, 'Time,P,T', ',kPa,°C', `${at(1)},500,1`],
    ],
    [
      'in a title that comes again',
      ['Tag: P', 'Unit: bar', 'Time,Value', `${at(0)},4`, 'Unit: kPa', `${at(1)},500`],
    ],
    ['after a row that states none', table('Tag,Value,Unit', ['T,Bad,', 'P,4,bar', 'P,500,kPa'])],
  ])('a change %s is converted', async (_, file) => {
    const { samples, notices } = await read(file);
    expect(valuesOf(samples).P).toEqual([4, 5]);
    expect(notices).toContain('"P" from kPa to bar');
  });

  test('an uncertain change is refused, until the unit is stated', async () => {
    const file = table('Tag,Value,Unit', ['P,4,barg', 'P,5,bara']);
    await expect(read(file)).rejects.toThrow(/line 3: "P".*bara.*barg.*--unit/);
    expect(await values(file, { units: [{ tag: 'p', unit: 'barg' }] })).toEqual({ P: [4, 5] });
  });

  test('a dead value is still known after conversion', async () => {
    const { summary } = await read(table('Tag,Value,Unit', ['P,4,bar', 'P,-9999,kPa']));
    expect(summary.tags[0].suspectValues).toEqual([{ value: -9999, count: 1 }]);
  });
});

describe('names that differ in case or spacing', () => {
  const respelled = table('Tag,Value', ['Oil temp,1', 'OIL TEMP,2', 'Oil temp,3', 'OilTemp,4']);

  test('are one tag, with a notice', async () => {
    const { samples, notices } = await read(respelled);
    expect(valuesOf(samples)).toEqual({ 'Oil temp': [1, 2, 3, 4] });
    expect(notices).toContain('"OIL TEMP" as "Oil temp"');
    expect(await values(table('Flow,flow', ['1,', '2,', ',3']))).toEqual({ Flow: [1, 2, 3] });
  });

  test('stay apart if they run side by side, or both exist already', async () => {
    expect(await tags(table('PV,pv', ['1,2', '3,4']))).toEqual(['PV', 'pv']);
    expect(
      await tags([
        'Time,Tag,Value',
        ...['PV', 'pv'].flatMap((tag, place) => rows(5, (row) => `${at(row + place)},${tag},${place}`)),
      ]),
    ).toEqual(['PV', 'pv']);
    expect(await tags(respelled, { knownTags: ['Oil temp', 'OIL TEMP'] })).toContain('OIL TEMP');
  });
});

describe('a stated zone', () => {
  const firstHour = async (top: string[], date = '2024-07-15', request?: ReadRequest): Promise<string> =>
    timesOf((await read([...top, `${date} 12:00:00,1.5,2.5`], request)).samples)[0].slice(11, 16);

  test.each([
    [['Timestamp [EDT],a,b'], '16:00'],
    [['time_est,a,b'], '17:00'],
    [['TimeCEST,a,b'], '10:00'],
    [['Zeit (MEZ/MESZ),a,b'], '10:00'],
    [['Time (Pacific Time),a,b'], '19:00'],
    [['Time (UTC+05:30),a,b'], '06:30'],
    [['Time (+02:00),a,b'], '10:00'],
    [['Time,a,b', 'AEST,bar,°C'], '02:00'],
    [['Time zone: JST', 'Time,a,b'], '03:00'],
    [['# timezone = US/Eastern', 'Time,a,b'], '16:00'],
    [['UTC offset,-7', 'Time,a,b'], '19:00'],
    [['Site,Time Zone,Height', 'North,-5,12', 'Time,a,b'], '17:00'],
    [['"Time zone: (UTC+01:00) Amsterdam, Berlin, Bern"', 'Time,a,b'], '10:00'],
    [['Time zone: (UTC-05:00) Eastern Time (US & Canada)', 'Time,a,b'], '16:00'],
    [['Pump trend (CET)', 'Time,a,b'], '11:00'],
    [['Start: 2024-07-15 12:00:00 CEST', 'Time,a,b'], '10:00'],
    [['All times are in CEST', 'Time,a,b'], '10:00'],
    [['Pump report (times in UTC+8)', 'Time,a,b'], '04:00'],
    [['WEST PLANT', 'Exported 2024-07-20 10:00 CEST', 'Zone: 3', 'Time,a,b'], '12:00'],
    [['Time zone: Local', 'Time (local),a,b'], '12:00'],
  ])('%j puts noon at %s', async (top, utc) => expect(await firstHour(top)).toBe(utc));

  test('"Standard Time" is clear in winter, and asks in summer', async () => {
    const top = ['Time zone: W. Europe Standard Time', 'Time,a,b'];
    expect(await firstHour(top, '2024-01-15')).toBe('11:00');
    await expect(firstHour(top)).rejects.toThrow('--timezone');
    expect(await firstHour(top, undefined, { timezone: 'Europe/Paris' })).toBe('10:00');
  });

  test.each(['Time (IST),a,b', 'Time (NPT),a,b', 'Time zone: Plant|Time,a,b'])('%s asks', (top) =>
    expect(firstHour(top.split('|'))).rejects.toThrow('--timezone'),
  );

  test('a zone that fits no meaning is no answer, and the statement can be overruled', async () => {
    await expect(firstHour(['Time (CST),a,b'], undefined, { timezone: 'Europe/Berlin' })).rejects.toThrow(
      '"CST"',
    );
    expect(
      await firstHour(['Time (CET),a,b'], undefined, { timezone: 'Europe/Berlin', ignoreStatedZone: true }),
    ).toBe('10:00');
  });
});

describe('times in parts and from other epochs', () => {
  const since = (year: number, unitMs: number) => (time: Date) =>
    String((+time - new Date(0).setUTCFullYear(year)) / unitMs);
  const ticks = (year: number) => (time: Date) => `${since(year, 1)(time)}0000`;
  const parts =
    (pattern: string, shift = 0) =>
    (time: Date) =>
      spell(time, pattern.replace('%j', String(time.getUTCDate() + 60)), shift);

  test.each<[string, (time: Date) => string, ReadRequest?]>([
    ['Date,Hour,Minute,Second', parts('%Y-%m-%d,%-H,%-M,%-S')],
    ['#YY,MM,DD,hh,mm,ss', parts('%y,%m,%d,%H,%M,%S')],
    ['Tag,Monat,Jahr,Uhrzeit', parts('%-d,%-m,%Y,%H:%M:%S')],
    ['Day,Month,Year,Time', parts('%-d,%b,%Y,%-I:%M:%S %p')],
    ['Year,Julian Day,Hour,Min,Sec', parts('%Y,%j,%-H,%-M,%-S')],
    ['Year,Day,Time', parts('%Y,%j,%H%M%S')],
    ['Year,DOY', (time) => `2024,${((+time - Date.UTC(2023, 11, 31)) / 864e5).toFixed(6)}`],
    ['Time', parts('%Y-0%jT%H:%M:%S')],
    ['Time,UTC offset', parts('%Y-%m-%d %H:%M:%S,5.5', 5.5)],
    ['Time', ticks(1601)],
    ['Ticks', ticks(1)],
    ['Time', (time) => (+time / 864e5 + 2_440_587.5).toFixed(6)],
    ['datenum', (time) => (+time / 864e5 + 719_529).toFixed(6)],
    ['MJD', (time) => (+time / 864e5 + 40_587).toFixed(6)],
    ['Time (seconds since 1904-01-01)', since(1904, 1000)],
    ['time [hours since 2000-01-01 00:00:00]', since(2000, 3_600_000)],
    ['LabVIEW time', since(1904, 1000)],
    ['Time', since(1900, 1000), { epoch: '1900' }],
    ['Time', since(2000, 1), { epoch: '2000' }],
    ['Time', since(1904, 864e5), { epoch: '1904' }],
  ])('%s (%#)', async (names, time, request = {}) => {
    expect((await read(wide({ time }, names), request)).samples).toEqual(TWIN);
  });

  test('a daily table keeps its hours run, its minimum and the time of its maximum', async () => {
    const { samples } = await read([
      'Date,Hour,Min,Max,Time of max',
      '2024-03-14,8,3,9,07:58',
      '2024-03-15,9,4,8,13:10',
    ]);
    expect([Object.keys(samples), timesOf(samples)[0]]).toEqual([
      ['Hour', 'Min', 'Max'],
      '2024-03-14T00:00:00Z',
    ]);
  });

  test('Unix times before 2000 get a notice', async () => {
    expect((await read(wide({ time: since(2000, 1000) }))).notices).toContain('--epoch');
  });
});

describe('a second column of dates', () => {
  const timesUnder = async (header: string): Promise<string[]> =>
    (await read([header, ...rows(4, (row) => `${at(row)},1.5,${at(row, -77 - row)},2.5`)])).samples.b.map(
      ([time]) => time,
    );

  test.each([
    'Time,a,Time of max,b',
    'Timestamp,a,Last calibration date,b',
    'Timestamp,a,Date,b',
    'Time,a,a_time,b',
    'Time,a,InsertedAt (UTC),b',
  ])('%s has one time', async (header) => expect((await timesUnder(header))[0]).toBe('2024-03-14T08:00:00Z'));

  test.each(['Time,a,Time,b', 'Time,a,Time.1,b', 'Time_a,a,Time_b,b', 'Time,a,b time,b', 't1,a,t2,b'])(
    '%s has a time for each tag',
    async (header) => expect((await timesUnder(header))[0]).toBe('2024-03-14T07:58:43Z'),
  );

  test('the same time in another zone is not a second time', async () => {
    const { summary } = await read([
      'Time (UTC),a,Time (local),b',
      ...rows(4, (row) => `${at(row)},1.5,${at(row + 6)},2.5`),
    ]);
    expect(summary.rows).toBe(4);
  });
});

describe('a quality beside each value', () => {
  test.each<[header: string, good: string | number, bad: string | number]>([
    ['A,A.Quality,B,B.Quality', 192, 0],
    ['A,Quality,B,Quality', 0, 1],
    ['A,Quality,B,Quality.1', 'OPC_QUALITY_GOOD', 'OPC_QUALITY_BAD'],
    ['A,Q_A,B,Q_B', 192, 24],
    ['A,Quality (A),B,Quality (B)', 'Good (192)', 'Uncertain (64)'],
    ['A,A_QC,B,B_QC', 0, 2],
    ['A,A_flag,B,B_flag', 0, 1],
    ['A,A Status,B,B Status', 'OK', 'Comm Fail'],
    ['A,A Status,B,B Status', '0x00000000', '0x80310000'],
    ['A [bar],A Güte,B [bar],B Güte', 'gut', 'schlecht'],
    ['A,A valid,B,B valid', 'TRUE', 'FALSE'],
    ['A,A % Good,B,B % Good', 100, 0],
    ['A Value,A Status,B Value,B Status', 0, 3],
    ['A,A_StatusCode,B,B_StatusCode', 0, 2_147_483_648],
  ])('%s: %s and %s', async (header, good, bad) => {
    const file = table(header, [`1.5,${good},2.5,${good}`, `0,${bad},2.5,${good}`, `1.5,${good},0,${bad}`]);
    expect(Object.values(await values(file))).toEqual([
      [1.5, NaN, 1.5],
      [2.5, 2.5, NaN],
    ]);
  });

  test('all the qualities after all the values, or under a row of names', async () => {
    expect(await values(table('A,B,A_quality,B_quality', ['1,2,Good,Bad']))).toEqual({ A: [1], B: [NaN] });
    expect(await values([',A,,B,', ...table('Value,Quality,Value,Quality', ['1,Good,2,Bad'])])).toEqual({
      A: [1],
      B: [NaN],
    });
  });

  test('alarm and running states are no bad quality', async () => {
    const states = [
      'Normal',
      'HiHi',
      'LO',
      'Low Low Alarm',
      'Warning',
      'HH',
      'MINOR',
      'NO_ALARM',
      'Alarm (unacked)',
      'Stopped',
      'Manual',
    ];
    const faults = [
      'Bad',
      'IOP',
      'Sensor fault alarm',
      'Uncertain - high limited',
      'Scan Off',
      'Out of range',
    ];
    const expected = [...states.map(() => 1), ...faults.map(() => NaN)];
    expect(
      (
        await values(
          table(
            'Tag,Value,Status',
            [...states, ...faults].map((status) => `A,1,${status}`),
          ),
        )
      ).A,
    ).toEqual(expected);
    expect(await values(table('A,A Status', ['1,Normal', '2,High Alarm', '3,Bad']))).toEqual({
      A: [1, 2, NaN],
    });
  });

  test('a running signal beside its current stays a tag', async () => {
    expect(await tags(table('Pump,Pump status', ['12.5,1', '12.5,1', '0,0']))).toEqual([
      'Pump',
      'Pump status',
    ]);
  });
});

test.each([9999.999, -99_999.9, 8_888_888, 3276.7, -32_766, 1e10, 9.9e37])('%d is flagged', async (code) => {
  expect((await read(table('a', [20.5, code, 21]))).summary.tags[0].suspectValues).toEqual([
    { value: code, count: 1 },
  ]);
});

describe('a workbook', () => {
  const Data = wide().map((line) => line.split(','));

  test.each<[string, (string | number)[][]]>([
    ['is empty', []],
    ['lists the tags', [['Tag', 'Low', 'High'], ...rows(40, String).map((row) => [`T${row}`, 0, 100])]],
    [
      'lists revisions',
      [
        ['Date', 'Revision'],
        ['2024-01-05', 1],
        ['2024-02-20', 2],
      ],
    ],
  ])('is read past a cover that %s', async (_, Cover) => {
    const { samples, notices } = await read(workbook({ Cover, Notes: [['Hello']], Data }));
    expect(samples).toEqual(TWIN);
    expect(notices).toContain('Only sheet "Data"');
  });

  test('a fault in the sheet of readings is not passed over', async () => {
    const Broken = [
      ['Time', 'a'],
      ...rows(12, String).map((row) => [
        `0${1 + (Number(row) % 2)}/0${2 - (Number(row) % 2)}/2024 00:${row.padStart(2, '0')}`,
        1,
      ]),
    ];
    await expect(read(workbook({ Broken, Data }))).rejects.toThrow(/--date-order.*sheet "Broken".*"Data"/);
  });
});
