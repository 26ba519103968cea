// The same tables in PostgreSQL and in MariaDB, and the tests that both must pass.
import { Zone } from '@prodrome/time';
import { connected, sampleWhen, statusWhen } from './connectors.ts';
import { type Reading, YEAR, backfill, iso, stored, tagNamed, yearOf } from './history.ts';
import type { TestServer } from './server.ts';

export interface PlantDatabase {
  /** A connector's fields. */
  readonly address: { url: string; username: string; password: string };
  /** Its types for a time that has a zone, and for one that has none. */
  readonly types: { instant: string; wall: string };
  /** Names may be in double quotes. */
  run(statement: string): Promise<unknown>;
}

const literal = (value: unknown) =>
  typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : String(value);
const text = (time: number) => iso(time).slice(0, -1).replace('T', ' ');

const insert = (database: PlantDatabase, table: string, rows: unknown[][]) =>
  database.run(`INSERT INTO ${table} VALUES ${rows.map((row) => `(${row.map(literal)})`)}`);

const nodesOf = (sources: object) => Object.keys(sources).map((tag) => ({ nodeId: tag, tag }));
const LONG = {
  layout: 'long',
  timeColumn: 'at',
  tagColumn: 'tag',
  valueColumn: 'reading',
  qualityColumn: 'quality',
};

export const sqlConnector = ({ address }: PlantDatabase, options: object) => ({
  name: 'Plant database',
  kind: 'sql',
  ...address,
  options: { requestsPerSecond: 1_000, pollMs: 100, ...options },
});

async function longTable(database: PlantDatabase, table: string): Promise<object> {
  await database.run(
    `CREATE TABLE ${table} (tag varchar(50), at ${database.types.instant}, reading double precision, quality int)`,
  );
  return { ...LONG, table };
}

/** A year in a long table. */
export async function longYear(database: PlantDatabase) {
  const options = await longTable(database, 'long_year');
  const years = { "long.o'clock": yearOf(1, 500), 'long.flow': yearOf(2) };
  const rows = Object.entries(years).flatMap(([tag, year]) =>
    year.map(([time, value], at) => [tag, text(time), value, at % 50 === 7 ? 0 : 192]),
  );
  await insert(database, 'long_year', [
    ...rows,
    ['long.flow', text(YEAR.to + 1), 1, 192],
    ['other', text(YEAR.from), 1, 192],
  ]);
  const sources = Object.fromEntries(
    Object.entries(years).map(([tag, year]) => [
      tag,
      year.map(([time, value], at): Reading => [time, at % 50 === 7 ? 'quality 0' : value]),
    ]),
  );
  return { sources, connector: sqlConnector(database, { ...options, nodes: nodesOf(sources) }) };
}

/** A year in monthly partitions, with a retired entry, a summary table, a dropped table and another provider's twin. */
export async function ignitionYear(database: PlantDatabase) {
  const sources = {
    'mill/current': yearOf(3),
    'mill/on': yearOf(4).map(([time], at): [number, number] => [time, at % 2]),
  };
  await database.run(`
    CREATE TABLE sqlth_drv (id int, name varchar(255), provider varchar(255));
    CREATE TABLE sqlth_scinfo (id int, scname varchar(255), drvid int);
    CREATE TABLE sqlth_te (id int, tagpath varchar(255), scid int, datatype int, created bigint, retired bigint);
    CREATE TABLE sqlth_partitions (pname varchar(255), drvid int, start_time bigint, end_time bigint, blocksize int);
    INSERT INTO sqlth_drv VALUES (1, 'gate', 'default'), (2, 'gate', 'edge');
    INSERT INTO sqlth_scinfo VALUES (1, '_exempt_', 1), (2, '_exempt_', 2);
    INSERT INTO sqlth_te VALUES (1, 'mill/current', 1, 1, 0, ${Date.UTC(2024, 6)}), (2, 'mill/on', 1, 0, 0, null),
      (3, 'mill/current', 1, 1, ${Date.UTC(2024, 6)}, null), (4, 'mill/current', 2, 1, 0, null), (5, 'mill/note', 1, 2, 0, null);
    INSERT INTO sqlth_partitions VALUES ('sqlt_data_dropped', 1, ${YEAR.from}, ${Date.UTC(2024, 1)}, 0)`);
  const addPartition = async (
    name: string,
    from: number,
    to: number,
    blockSize: number,
    rows: unknown[][],
  ) => {
    await database.run(
      `CREATE TABLE ${name} (tagid int, intvalue bigint, floatvalue double precision, dataintegrity int, t_stamp bigint)`,
    );
    await insert(database, 'sqlth_partitions', [[name, 1, from, to, blockSize]]);
    await insert(database, name, rows);
  };
  await addPartition('sqlt_data_1_60000', YEAR.from, YEAR.to, 60_000, [[1, null, 999, 192, YEAR.from + 1]]);
  for (let month = 0; month < 12; month++) {
    const [from, to] = [Date.UTC(2024, month), Date.UTC(2024, month + 1)];
    const rows = [
      ...sources['mill/current'].map(([time, value]) => [month < 6 ? 1 : 3, null, value, 192, time]),
      ...sources['mill/on'].map(([time, value]) => [2, value, null, 192, time]),
      [4, null, 999, 192, from + 1],
    ].filter((row) => row[4]! >= from && row[4]! < to);
    await addPartition(`sqlt_data_1_2024_${String(month + 1).padStart(2, '0')}`, from, to, 0, rows);
  }
  const nodes = [
    { nodeId: '[gate:default]mill/current', tag: 'mill/current' },
    { nodeId: 'Mill/On', tag: 'mill/on' },
  ];
  return { sources, connector: sqlConnector(database, { layout: 'ignition', nodes }) };
}

export function itReadsTables(server: TestServer, database: PlantDatabase): void {
  const add = async (options: object, fields = {}) =>
    (await server.api.post('connectors', { ...sqlConnector(database, options), enabled: false, ...fields }))
      .id;
  const browse = (id: string, search = '') =>
    server.api.send('GET', `connectors/${id}/nodes?search=${encodeURIComponent(search)}`);

  it("reads a wide view of a zone's clock times, through both changes of the clocks", async () => {
    const zone = Zone.of('Europe/Berlin');
    const times = ['2024-03-30T23:00:00Z', '2024-10-26T23:00:00Z'].flatMap((start) =>
      Array.from({ length: 24 }, (_, at) => Date.parse(start) + at * 600_000),
    );
    await database.run(
      `CREATE TABLE wide ("Local Time" ${database.types.wall}, "Flow ""A"" \`m3\`" real, running boolean)`,
    );
    await insert(
      database,
      'wide',
      times.map((time, at) => [text(zone.toWall(time)), at + 0.5, at % 2 ? null : true]),
    );
    await database.run('CREATE VIEW wide_view AS SELECT * FROM wide');
    const options = {
      layout: 'wide',
      table: 'wide_view',
      timeColumn: 'local time',
      interpolation: 'step',
      staleAfterMs: 3_600_000,
    };
    const id = await add(options);
    expect((await browse(id)).body.detail).toMatch(/"Local Time" have no zone/);

    await server.api.patch(`connectors/${id}`, { options: { timezone: 'Europe/Berlin' } });
    const { nodes } = (await browse(id)).body;
    expect(nodes.map(({ tag }: any) => tag)).toEqual(['Flow "A" `m3`', 'running']);
    await server.api.patch(`connectors/${id}`, {
      options: { nodes: nodes.map(({ nodeId, tag }: any) => ({ nodeId, tag })) },
    });
    expect((await backfill(server.api, id)).result).toMatchObject({ samples: 72, emptyTags: [] });
    expect(await stored(server.api, nodes[0].tag)).toEqual(times.map((time, at) => [time, at + 0.5]));
    expect(await stored(server.api, 'running')).toEqual(
      times.filter((_, at) => at % 2 === 0).map((time) => [time, 1]),
    );
    expect(await tagNamed(server.api, 'running')).toMatchObject({
      interpolation: 'step',
      staleAfterMs: 3_600_000,
    });
  });

  it.each([
    ['seconds', 'int', 1e-3],
    ['microseconds', 'bigint', 1e3],
  ])('reads Unix times in %s', async (unit, type, perMs) => {
    await database.run(`CREATE TABLE ${unit} (at ${type}, level decimal(6, 2))`);
    const source = [YEAR.from - 1_000, YEAR.from, YEAR.from + 3_600_000].map((time) => [time, 1.25]);
    await insert(
      database,
      unit,
      source.map(([time, value]) => [Math.round(time * perMs), value]),
    );
    const id = await add({
      layout: 'wide',
      table: unit,
      timeColumn: 'at',
      nodes: [{ nodeId: 'level', tag: unit }],
    });
    await backfill(server.api, id, { from: YEAR.from, to: YEAR.from + 86_400_000 });
    expect(await stored(server.api, unit, { from: 0, to: YEAR.to })).toEqual(source.slice(1));
  });

  it('follows a table, takes a late row, and searches its tags with no wildcards', async () => {
    const options = await longTable(database, 'live');
    const now = Date.now();
    await insert(database, 'live', [
      ['live_a', text(now - 2_000), 1, null],
      ['liveXa', text(now), 9, 192],
    ]);
    const id = await add({ ...options, nodes: nodesOf({ live_a: 0 }) }, { enabled: true });
    await connected(server.api, id);
    await sampleWhen(server.api, 'live_a', ({ value }) => value === 1);
    await insert(database, 'live', [['live_a', text(now - 300_000), 2, 192]]);
    await sampleWhen(server.api, 'live_a', ({ value }) => value === 2);
    await statusWhen(server.api, id, ({ latest }) => latest[0]?.value === 1);
    expect((await browse(id, 'E_A')).body.nodes.map(({ name }: any) => name)).toEqual(['live_a']);
    await server.api.delete(`connectors/${id}`);
  });

  it('treats names as names, says what is wrong, and cannot write', async () => {
    const options = await longTable(database, 'guarded');
    await insert(database, 'guarded', [['a', text(YEAR.from), 1, 192]]);
    const refusal = async (changes: object, fields = {}) =>
      (await browse(await add({ ...options, ...changes }, fields))).body.detail;
    expect(await refusal({ table: 'guarded; DROP TABLE guarded' })).toMatch(/exist/);
    expect(await refusal({ valueColumn: 'nothing' })).toMatch(
      /no column "nothing". It has: tag, at, reading, quality/,
    );
    expect(await refusal({ timeColumn: 'tag' })).toMatch(/neither times nor Unix times/);
    expect(await refusal({}, { password: 'wrong' })).toMatch(/password/);
    expect(
      await refusal({ tls: true }, { url: database.address.url.replace('127.0.0.1', 'localhost') }),
    ).toMatch(/SSL|secure|certificate/);

    await database.run(
      database.address.url.startsWith('postgres')
        ? `CREATE FUNCTION meddle() RETURNS text LANGUAGE sql AS $$ DELETE FROM guarded RETURNING tag $$`
        : `CREATE FUNCTION meddle() RETURNS text BEGIN DELETE FROM guarded; RETURN 'a'; END`,
    );
    await database.run(
      `CREATE VIEW meddling AS SELECT meddle() AS tag, at, reading, quality FROM (SELECT now() AS at, 1 AS reading, 192 AS quality) one`,
    );
    expect(await refusal({ table: 'meddling', timezone: 'UTC' })).toMatch(/read.only/i);
    expect((await browse(await add(options))).body.nodes).toHaveLength(1);
  });
}
