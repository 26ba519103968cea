import { eventually } from '../../../../test/api.ts';
import { connected, sampleWhen, statusWhen } from '../../../../test/connectors.ts';
import {
  type Reading,
  SHARED_SECRET,
  backfill,
  expectResumed,
  killMidway,
  stored,
  tagNamed,
  yearOf,
} from '../../../../test/history.ts';
import { useOpcuaServer } from '../../../../test/opcua-server.ts';
import { PI_USER, PiServer, pointPath } from '../../../../test/pi-server.ts';
import { createDatabase, sql } from '../../../../test/postgres.ts';
import { useServer } from '../../../../test/server.ts';
import {
  type PlantDatabase,
  ignitionYear,
  itReadsTables,
  longYear,
} from '../../../../test/sql-historians.ts';

const server = useServer(SHARED_SECRET);
const plc = useOpcuaServer();
const pi = new PiServer();
let databaseUrl = '';
const postgres: PlantDatabase = {
  address: { url: '', username: '', password: '' },
  types: { instant: 'timestamptz', wall: 'timestamp' },
  run: (statement) => sql(databaseUrl, `SET TimeZone = 'UTC'; ${statement}`),
};

beforeAll(async () => {
  await pi.start();
  databaseUrl = await createDatabase();
  const { host, pathname, username, password } = new URL(databaseUrl);
  Object.assign(postgres.address, {
    url: `postgres://${host}${pathname}`,
    username,
    password: decodeURIComponent(password),
  });
  await postgres.run(`ALTER DATABASE ${pathname.slice(1)} SET TimeZone = 'Asia/Kolkata'`);
});
afterAll(() => pi.stop());

const opcuaConnector = (prefix: string, names: string[]) => ({
  name: 'PLC',
  kind: 'opcua',
  url: plc.url(),
  options: {
    security: 'none',
    requestsPerSecond: 1_000,
    pollMs: 200,
    nodes: names.map((name) => ({ nodeId: `ns=1;s=${name}`, tag: `${prefix}.${name}` })),
  },
});

it('backfills a year through each driver, is killed midway, resumes, and holds exactly the source', async () => {
  const history: Record<string, Reading[]> = { load: yearOf(5, 2_500), flow: yearOf(6), current: yearOf(7) };
  history.current[9][1] = 'BadSensorFailure';
  await plc.archive(history);
  const archive = { 'pi.a': yearOf(8, 2_500), 'pi.b': yearOf(9) };
  pi.itemsPerCall = 1_000;
  pi.points = Object.entries(archive).map(([name, year]) => ({
    name,
    events: year.map(([time, value]) => ({ time, value })),
  }));
  const nodes = pi.points.map(({ name }) => ({ nodeId: pointPath(name), tag: name }));
  const years = [
    {
      sources: archive,
      connector: {
        name: 'PI',
        kind: 'pi-web-api',
        url: pi.url,
        ...PI_USER,
        options: { nodes, requestsPerSecond: 1_000 },
      },
    },
    {
      sources: Object.fromEntries(Object.entries(history).map(([name, year]) => [`ua.${name}`, year])),
      connector: opcuaConnector('ua', Object.keys(history)),
    },
    await longYear(postgres),
    await ignitionYear(postgres),
  ];

  const { jobs, countsAtKill } = await killMidway(
    server,
    years.map(({ connector }) => connector),
  );
  expect(jobs.map(({ error, result }) => error ?? result.samples)).toEqual(
    years.map(({ sources }) => Object.values(sources).flat().length),
  );
  for (const [tag, source] of years.flatMap(({ sources }) => Object.entries(sources)))
    await expectResumed(server.api, tag, source, countsAtKill[tag]);
  expect(pi.requests.filter(({ method }) => method !== 'GET')).toEqual([]);

  expect(await tagNamed(server.api, 'ua.load')).toMatchObject({
    interpolation: 'step',
    staleAfterMs: 4_020_000,
  });
  expect(await tagNamed(server.api, 'mill/current')).toMatchObject({ interpolation: 'ramp' });
  expect(await tagNamed(server.api, 'long.flow')).toMatchObject({ interpolation: null });
  const { nodes: paths } = await server.api.get(`connectors/${jobs[3].subjectId}/nodes?search=MILL`);
  expect(paths.map(({ nodeId }: any) => nodeId)).toEqual([
    '[gate:default]mill/current',
    '[gate:edge]mill/current',
    '[gate:default]mill/on',
  ]);
});

describe('OPC UA', () => {
  it('fetches what changed while the connection was down, and passes over a node without history', async () => {
    const { api } = server;
    await plc.archive({ bearing: [] });
    const { id } = await api.post('connectors', opcuaConnector('hole', ['bearing', 'running']));
    await connected(api, id);
    await eventually(
      async () => (await server.sql('SELECT FROM follow_cursors WHERE connector_id = $1', [id])).length === 2,
    );
    await api.patch(`connectors/${id}`, { enabled: false });

    // The outage lasts three hours.
    const now = Date.now();
    await eventually(async () => {
      await server.sql(
        `UPDATE follow_cursors SET read_until = now() - interval '3 hours' WHERE connector_id = $1`,
        [id],
      );
      await new Promise((resolve) => setTimeout(resolve, 500));
      return (
        (
          await server.sql(
            `SELECT FROM follow_cursors WHERE connector_id = $1 AND read_until < now() - interval '1 hour'`,
            [id],
          )
        ).length === 2
      );
    });
    const missed = [170, 100, 20].map((minutes): Reading => [now - minutes * 60_000, minutes]);
    await plc.archive({ bearing: missed });
    await api.patch(`connectors/${id}`, { enabled: true });
    await sampleWhen(api, 'hole.bearing', ({ value }) => value === 20);
    expect(await stored(api, 'hole.bearing', { from: 0, to: now - 600_000 })).toEqual(missed);
    expect(await statusWhen(api, id, ({ stored: count }) => count >= 3)).toMatchObject({
      state: 'connected',
      refused: 0,
    });

    const { error } = await backfill(api, id, { from: now - 1_000, to: now });
    expect(error).toMatch(/1 of 2 tags[^]*"hole.running": The server keeps no history/);
    await api.delete(`connectors/${id}`);
  });
});

describe('PostgreSQL', () => itReadsTables(server, postgres));
