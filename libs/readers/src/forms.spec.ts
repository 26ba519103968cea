import iconv from 'iconv-lite';
import { gzipSync } from 'node:zlib';
import { read, type Content } from '../test/files.ts';
import { body, comma, iso, long, ROWS, serial, spell, TAGS, TWIN, wide } from '../test/twin.ts';
import { workbook, zip, type Cell } from '../test/workbook.ts';

const clean = `${wide().join('\n')}\n`;
const [header, ...lines] = wide();
const grouped = (locale: string) => (value: number) => value.toLocaleString(locale);
const each = (write: (time: Date, values: number[], row: number) => unknown[], delimiter = ','): string[] =>
  ROWS.map(({ time, values }, row) => write(time, values, row).join(delimiter));
const sheet = (write: (time: Date, values: number[]) => Cell[], names: Cell[] = ['Time']): Cell[][] => [
  [...names, ...TAGS],
  ...ROWS.map(({ time, values }) => write(time, values)),
];
const dated = sheet((time, values) => [{ serial: serial(time) }, ...values]);

const FORMS: Record<string, Content> = {
  clean,
  gzip: gzipSync(clean),
  'a zip of one file': zip({ 'data.csv': clean }),
  'UTF-8 with a mark': `\ufeff${clean}`,
  'UTF-16 with a mark': iconv.encode(clean, 'utf-16le', { addBOM: true }),
  'UTF-16 big-endian without a mark': iconv.encode(clean, 'utf-16be'),
  'UTF-16 in gzip': gzipSync(iconv.encode(clean, 'utf-16le', { addBOM: true })),
  'Windows-1252': iconv.encode(clean, 'windows-1252'),
  GBK: iconv.encode(clean, 'gbk'),
  'a DOS code page': iconv.encode(clean, 'cp850'),
  CRLF: clean.replaceAll('\n', '\r\n'),
  CR: clean.replaceAll('\n', '\r'),
  'CR CR LF': clean.replaceAll('\n', '\r\r\n'),
  'no last line end': clean.trimEnd(),
  tabs: wide({ delimiter: '\t' }),
  pipes: wide({ delimiter: ' | ' }),
  'aligned with spaces': wide({ delimiter: '    ' }),
  'a declared delimiter': ['sep=;', ...wide({ delimiter: ';' })],
  'every cell quoted': wide({ delimiter: '","' }).map((line) => `"${line}"`),
  'a trailing delimiter': wide().map((line) => `${line},`),
  'a trailing delimiter in the rows only': [header, ...lines.map((line) => `${line},`)],
  'an empty first column': wide().map((line) => `,${line}`),
  'decimal commas': wide({ delimiter: ';', number: comma }),
  'decimal commas and tabs': wide({ delimiter: '\t', number: comma }),
  'quoted decimal commas': wide({ number: (value) => `"${comma(value)}"` }),
  'thousands commas': wide({ number: (value) => `"${grouped('en')(value)}"` }),
  'thousands points': wide({ delimiter: ';', number: grouped('de') }),
  'thousands spaces': wide({ delimiter: ';', number: grouped('fr') }),
  'thousands apostrophes': wide({ delimiter: ';', number: grouped('de-CH') }),
  'a typographic minus': wide({ delimiter: ';', number: grouped('sv') }),
  exponents: wide({ number: (value) => value.toExponential().toUpperCase() }),
  'signs and padding': wide({ number: (value) => ` ${value < 0 ? '' : '+'}${value} ` }),
  'numbers guarded as text': wide({ number: (value) => `="${value}"` }),
  'title lines': [
    'Fan report',
    'Site: North, unit 2',
    '',
    'From,2024-03-12 09:00:00',
    'Interval,180',
    '',
    ...wide(),
  ],
  'a title padded by a spreadsheet': ['Fan report,,,', ',,,', 'Made,2024-03-14,by,operator', ...wide()],
  'a title that starts with a date': ['2024-03-14 08:00:00,Fan report', ...wide()],
  comments: [
    '# a "note, with, many, commas',
    header,
    ...lines.slice(0, 4),
    '# restarted, 12',
    ...lines.slice(4),
  ],
  'a commented header': ['# logger 7', `# ${header}`, ...lines],
  'several header rows': [',Unit 1,Unit 1,Unit 1', ',Fan,Boiler,Stack', header, ',Avg,Avg,Max', ...lines],
  'a units row': [header, ',°C,t/h,kPa', ...lines],
  'a descriptions row': [header, ',Drive end,Main steam,Furnace', ...lines],
  'labelled header rows': [
    'Description,Drive end,Main steam,Furnace',
    `Tag,${TAGS}`,
    'Unit,°C,t/h,kPa',
    ...lines,
  ],
  'tag names over a row of "Value"': [`,${TAGS}`, 'Timestamp,Value,Value,Value', ...lines],
  'empty rows': [header, '', ...lines.flatMap((line) => [line, ',,,', ''])],
  footers: [
    ...wide(),
    '',
    'Average,64,1600,-0.4',
    'Rows: 12',
    'Printed,2024-03-14 08:00:00',
    'End of report',
  ],
  'the header on each page': [header, ...lines.slice(0, 5), 'Page 2', header, ...lines.slice(5)],
  'an unnamed time column': wide({}, ''),
  'a header without the time column': [TAGS.join(), ...lines],
  'the time last': [`${TAGS},When`, ...each((time, values) => [...values, iso(time)])],
  'row numbers': [`,${header}`, ...lines.map((line, row) => `${row},${line}`)],
  'a column of remarks': [
    `${header},Remark`,
    ...lines.map((line, row) => `${line},${row === 3 ? '"Oil, ""new""\nfilter"' : ''}`),
  ],
  'local time beside UTC': [
    `Local time,UTC,${TAGS}`,
    ...each((time, values) => [spell(time, '%Y-%m-%d %H:%M:%S', 8), iso(time), ...values]),
  ],
  'date and time apart': wide({ time: (time) => spell(time, '%d/%m/%Y,%-I:%M:%S %p') }, 'Date,Time'),
  'time before date': wide({ time: (time) => spell(time, '%H:%M:%S,%d.%m.%y') }, 'Zeit,Datum'),
  'date and time apart, as figures': wide({ time: (time) => spell(time, '%Y%m%d,%-H%M%S') }, 'Date,Time'),
  'AM and PM in a column': wide({ time: (time) => spell(time, '%m/%d/%Y,%I:%M:%S,%p') }, 'Date,Time,AM/PM'),
  'the zone in a column': wide({ time: (time) => spell(time, '%Y-%m-%d %H:%M:%S,-03:00', -3) }, 'Time,Zone'),
  'one name for date and time': wide({ time: (time) => spell(time, '%m/%d/%Y, %H:%M:%S') }),
  'a dated title over serials': [
    'Exported,2024-03-20 10:00',
    ...wide({ time: (time) => String(serial(time)) }),
  ],
  'totals with no label': [...wide(), ',768,19656,-5', 'Median,1,2,3'],
  'padding after a power cut': `${clean}${'\0'.repeat(99)}`,
  'the date once a day': [
    `Date,${header}`,
    ...each((time, values, row) => [
      row % 8 === 5 || row === 0 ? spell(time, '%Y-%m-%d') : '',
      spell(time, '%H:%M:%S'),
      ...values,
    ]),
  ],
  'a column for each part of the time': wide(
    { time: (time) => spell(time, '%Y,%-m,%-d,%-H,%-M,%-S') },
    'Year,Month,Day,Hour,Minute,Second',
  ),
  'Excel serials': wide({ time: (time) => serial(time).toFixed(5) }),
  'Excel serials with decimal commas': wide({
    delimiter: ';',
    number: comma,
    time: (time) => comma(serial(time)),
  }),
  'Unix seconds': wide({ time: (time) => String(+time / 1000) }, 'ts'),
  'Unix milliseconds': wide({ time: (time) => String(+time) }, 't_stamp'),
  'Unix nanoseconds': wide({ time: (time) => `${+time}000000` }, '_time'),
  'the zone in the header': wide(
    { time: (time) => spell(time, '%Y-%m-%d %H:%M:%S', -5) },
    '"Date Time, GMT-05:00"',
  ),
  'the zone in the title': [
    'Time zone: Asia/Shanghai',
    ...wide({ time: (time) => spell(time, '%Y-%m-%d %H:%M:%S', 8) }),
  ],
  'newest first': [header, ...lines.toReversed()],
  'a repeated time, the later one right': [header, lines[4].replace(/,.*/, ',1,2,3'), ...lines],
  'a repeated time with empty cells': [...wide(), lines[4].replace(/,.*/, ',,,')],
  'a line cut short at the end': `${clean}2024-03-13 21:00:00,6`,

  long: ['tag,time,value', ...long((tag, time, value) => `${tag},${iso(time)},${value}`)],
  'long, tag by tag': [
    'Time;Name;Wert',
    ...long((tag, time, value) => `${iso(time)};${tag};${comma(value)}`).sort((a, b) =>
      a.slice(20, 23).localeCompare(b.slice(20, 23)),
    ),
  ],
  'long with no header': long((tag, time, value) => `${tag},${iso(time)},${value},192`),
  'long with unknown names': [
    'Quand,Quoi,Combien',
    ...long((tag, time, value) => `${iso(time)},${tag},${value}`),
  ],
  'long under a title': [
    'Start,2024-03-12 09:00:00',
    'End,2024-03-14 00:00:00',
    'Tag,Time,Value',
    ...long((tag, time, value) => `${tag},${iso(time)},${value}`),
  ],
  'like PI': [
    'Tag,Timestamp,Value,Questionable,Annotated,Substituted',
    ...long((tag, time, value) => `${tag},${spell(time, '%d-%b-%y %H:%M:%S')},${value},False,False,False`),
  ],
  'like PI DataLink': [
    TAGS.map((tag) => `${tag},`).join(),
    ...each((time, values) => values.flatMap((value) => [spell(time, '%d-%b-%y %H:%M:%S'), value])),
  ],
  'like Wonderware': [
    'DateTime\tTagName\tValue\tvValue\tQuality\tQualityDetail\tOPCQuality\twwResolution',
    ...long((tag, time, value) => `${iso(time)}.0000000\t${tag}\t${value}\t${value}\t0\t192\t192\t1000`),
  ],
  'like Ignition': [
    'tagpath,intvalue,floatvalue,stringvalue,datevalue,dataintegrity,t_stamp',
    ...long(
      (tag, time, value) =>
        `${tag},${Number.isInteger(value) ? `${value},NULL` : `NULL,${value}`},NULL,NULL,192,${+time}`,
    ),
  ],
  'like IP.21': [
    'NAME,TS,VALUE,STATUS',
    ...long((tag, time, value) => `${tag},${spell(time, '%d-%b-%y %H:%M:%S.0').toUpperCase()},${value},0`),
  ],
  'like an SQL console': [
    'NAME            IP_TREND_TIME           IP_TREND_VALUE',
    '--------------  ----------------------  ---------',
    ...long((tag, time, value) => `${tag.padEnd(16)}${spell(time, '%d-%b-%y %H:%M:%S.0')}      ${value}`),
    '',
    '(36 rows affected)',
  ],
  'like a WinCC panel': [
    '"VarName";"TimeString";"VarValue";"Validity";"Time_ms"',
    ...long(
      (tag, time, value) =>
        `"${tag}";"${spell(time, '%d.%m.%Y %H:%M:%S')}";${comma(value)};1;${comma(serial(time) * 1e6)}`,
    ),
    '"$RT_OFF$";"13.03.2024 19:00:00";0;2;45364791666,6667',
    '"$RT_COUNT$";38;;;;',
  ],
  'like a WinCC trend': iconv.encode(
    [
      TAGS.map((tag) => `"${tag} Time";"${tag} ValueY"`).join(';'),
      ...each(
        (time, values) => values.flatMap((value) => [spell(time, '%d.%m.%Y %H:%M:%S'), comma(value)]),
        ';',
      ),
    ].join('\r\n'),
    'utf-16le',
    { addBOM: true },
  ),
  'like FactoryTalk': [
    ';Date,Time,Millitm,Tagname,Value,Status,Marker',
    ...long((tag, time, value) => `${spell(time, '%m/%d/%Y,%H:%M:%S')},0,${tag},${value},,B`),
  ],
  'like InfluxDB': [
    '#group,false,false,false,false,true,true',
    ',result,table,_time,_value,_field,_measurement',
    ...long((tag, time, value) => `,,0,${time.toISOString()},${value},${tag},fan`),
  ],
  'like a field logger': [
    '"TOA5","North","CR1000","123","Std.32","CPU:fan","4711","Hourly"',
    `"TIMESTAMP","RECORD",${TAGS}`,
    '"TS","RN","Deg C","t/h","kPa"',
    '"","","Avg","Smp","Smp"',
    ...each((time, values, row) => [`"${iso(time)}"`, 70 + row, ...values]),
  ],
  'a quality beside each tag': [
    `Time,${TAGS.map((tag) => `${tag},${tag} Quality`)}`,
    ...each((time, values) => [iso(time), ...values.flatMap((value) => [value, 192])]),
  ],

  xlsx: workbook({ Data: dated, Notes: [['Hello']] }),
  'xlsx behind a hidden sheet': workbook({ Cache: [['x']], Data: dated }, { hidden: 'Cache' }),
  'xlsx counted from 1904': workbook(
    { Data: sheet((time, values) => [{ serial: serial(time) - 1462 }, ...values]) },
    { from1904: true },
  ),
  'xlsx with bare serials': workbook({ Data: sheet((time, values) => [serial(time), ...values]) }),
  'xlsx with date and time apart': workbook({
    Data: sheet(
      (time, values) => [{ serial: Math.floor(serial(time)) }, { serial: serial(time) % 1 }, ...values],
      ['Date', 'Time'],
    ),
  }),
  'xlsx with bare serials apart': workbook({
    Data: sheet((time, values) => [Math.floor(serial(time)), serial(time) % 1, ...values], ['Date', 'Time']),
  }),
  'xlsx all as text': workbook({
    Data: sheet((time, values) => [spell(time, '%d/%m/%Y %H:%M:%S'), ...values.map(comma)]),
  }),
  'xlsx with CDATA': workbook({
    Data: dated.map((cells) =>
      cells.map((cell) =>
        typeof cell === 'string' ? { xml: `t="inlineStr"><is><t><![CDATA[${cell}]]></t></is>` } : cell,
      ),
    ),
  }),
  'xlsx with formulas': workbook({
    Data: sheet((time, values) => [
      { xml: `t="inlineStr"><is><t>${iso(time)}</t></is>` },
      ...values.map((value) => ({ xml: `><f>X1*2</f><v>${value}</v>` })),
    ]),
  }),
  'xlsx under a title, away from the corner': workbook({
    Data: [[null, 'Fan report'], [], ...dated.map((cells) => [null, ...cells]), [null, 'Total', 1, 2, 3]],
  }),
};

const TIME_PATTERNS: [pattern: string, shiftHours?: number][] = [
  ['%Y-%m-%dT%H:%M:%SZ'],
  ['%Y-%m-%dT%H:%M:%S.000000+05:30', 5.5],
  ['%Y-%m-%d %H:%M:%S -0800', -8],
  ['%Y-%m-%d %H:%M:%S+01', 1],
  ['%Y-%m-%d %H:%M:%S UTC'],
  ['%Y-%m-%d %H:%M:%S,000'],
  ['%Y-%m-%dT%H:%M:%S+01:00[Europe/Paris]', 1],
  ['%Y/%-m/%-d %-H:%M:%S'],
  ['%Y.%m.%d %H:%M:%S'],
  ['%Y%m%dT%H%M%SZ'],
  ['%Y%m%d%H%M%S'],
  ['%Y%m%d %H:%M:%S'],
  ['%Y-%m-%d-%H.%M.%S.000000'],
  ['%Y-%m-%d_%H-%M-%S'],
  ['%d/%m/%Y %H:%M:%S'],
  ['%-m/%-d/%Y %-I:%M:%S %p'],
  ['%-m/%-d/%y, %-I:%M:%S\u202f%p'],
  ['%d.%m.%Y %H:%M:%S'],
  ['%d.%m.%y %H.%M.%S'],
  ['%d-%m-%Y %H:%M:%S:000'],
  ['%y/%m/%d %H:%M:%S'],
  ['%H:%M:%S %d/%m/%Y'],
  ['%d-%b-%Y %H:%M:%S'],
  ['%d%b%Y %H:%M:%S'],
  ['%b %-d, %Y %I:%M:%S %p'],
  ['%-d. März %Y %H:%M:%S'],
  ['%-d mars %Y %H:%M:%S'],
  ['%a, %d %b %Y %H:%M:%S GMT'],
  ['%a %b %d %H:%M:%S CET %Y', 1],
  ['%Y年%-m月%-d日 %H时%M分%S秒'],
  ['%Y/%-m/%-d %P %-I:%M:%S'],
];

describe('each form gives the samples of its clean twin', () => {
  test.each(Object.keys(FORMS))('%s', async (form) => {
    expect((await read(FORMS[form])).samples).toEqual(TWIN);
  });

  test.each(TIME_PATTERNS.map(([pattern, shift = 0]) => [pattern, shift] as const))(
    'times as %s',
    async (pattern, shift) => {
      const { samples } = await read(wide({ delimiter: ';', time: (time) => spell(time, pattern, shift) }));
      expect(samples).toEqual(TWIN);
    },
  );

  test('with no header, columns are numbered', async () => {
    const { samples, notices } = await read(body());
    expect(samples).toEqual({
      'Column 2': TWIN[TAGS[0]],
      'Column 3': TWIN[TAGS[1]],
      'Column 4': TWIN[TAGS[2]],
    });
    expect(notices).toContain('no header');
  });

  test.each<[string, string[], (line: string) => string]>([
    ['by its file', ['Timestamp,Value,Quality'], (line) => `${line},Good`],
    ['by its file, with no header', [], (line) => line],
  ])('one file a tag, named %s', async (_, top, write) => {
    const { samples } = await read([...top, ...each((time, values) => [iso(time), values[2]]).map(write)], {
      name: 'day 1/Draft.csv.gz',
    });
    expect(samples).toEqual({ Draft: TWIN.Draft });
  });

  test('one file a tag, named in its title', async () => {
    const { samples, summary } = await read([
      'Tag: Draft',
      'Unit;kPa',
      'Time;Value',
      ...each((time, values) => [iso(time), values[2]], ';'),
    ]);
    expect(samples).toEqual({ Draft: TWIN.Draft });
    expect(summary.tags[0].unit).toBe('kPa');
  });

  test('a clean file gets no notice', async () => {
    expect((await read(clean)).notices).toBe('');
  });
});

describe('names in legacy code pages', () => {
  test.each([
    ['gbk', '时间,磨煤机电流,出口温度(℃)'],
    ['gbk', 'time,轴承温度'],
    ['big5', '時間,馬達電流,出口溫度'],
    ['shift_jis', '日時,軸受温度,ポンプ流量'],
    ['euc-kr', '시간,베어링 온도,모터 전류'],
    ['windows-1251', 'Время,Температура подшипника,Ток'],
    ['windows-1250', 'Czas,Ciśnienie,Prąd młyna'],
    ['windows-1252', 'Zeit,Öldruck,Wärme (m³/h),Größe µm'],
    ['windows-1252', 'Heure,Température,Débit d’eau'],
  ])('%s: %s', async (encoding, names) => {
    const [, ...tags] = names.split(',');
    const { samples, notices } = await read(
      iconv.encode(`${names}\n2024-03-12 09:00,${tags.map(() => 1.5)}\n`, encoding),
    );
    expect(Object.keys(samples)).toEqual(tags);
    expect(notices).toContain(encoding);
  });

  test('a code page that shows only far down', async () => {
    const plain = Array.from(
      { length: 9000 },
      (_, row) => `Flow,${iso(new Date(1.7e12 + row * 1000))},1.5\n`,
    ).join('');
    const { samples } = await read(
      iconv.encode(`tag,time,value\n${plain}Öldruck,2024-03-12 09:00,2\n`, 'windows-1252'),
    );
    expect(Object.keys(samples)).toEqual(['Flow', 'Öldruck']);
  });

  test('one stray byte does not spoil UTF-8', async () => {
    const { samples } = await read(
      Buffer.concat([Buffer.from(clean), Buffer.from('# gepr\xfcft\n', 'latin1')]),
    );
    expect(samples).toEqual(TWIN);
  });
});
