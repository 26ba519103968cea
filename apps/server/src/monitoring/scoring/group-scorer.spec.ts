import { loadDetectors } from '@prodrome/detectors';
import { scoreRows, trainModel } from '@prodrome/engine';
import { sliceRows } from '@prodrome/sdk';
import pg from 'pg';
import { eventually } from '../../../test/api.ts';
import { cloneFleet } from '../../../test/fleet.ts';
import { HEALTHY_ROWS, addPump, at, pumpRows, train } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';

// Several to each group, and all on one training result.
const MACHINES = 80;
const server = useServer();

/** Each machine's flow differs, so that a row given to the wrong one shows. */
function ownRows(machine: number, prefix = '') {
  const rows = pumpRows(
    prefix,
    HEALTHY_ROWS + 42,
    machine % 10 === 3 ? [[HEALTHY_ROWS + 2, HEALTHY_ROWS + 11]] : [],
  );
  return { ...rows, values: rows.values.map((value, cell) => value + (cell % 4 === 1 ? machine / 1000 : 0)) };
}
const fleetRows = Array.from({ length: MACHINES }, (_, machine) => ownRows(machine));

function post(start: number, end: number) {
  const samples = fleetRows.flatMap(({ values }, machine) =>
    Array.from(values.subarray(4 * (HEALTHY_ROWS + start), 4 * (HEALTHY_ROWS + end)), (value, cell) => ({
      tag: `${machine}.${cell % 4}`,
      time: at(HEALTHY_ROWS + start + Math.floor(cell / 4)),
      value,
    })),
  );
  return server.api.post('samples', { samples });
}

const untilScored = (end: number, machines = MACHINES) =>
  eventually(
    async () =>
      (await server.sql('SELECT FROM watches WHERE watermark = $1', [at(HEALTHY_ROWS + end - 1)])).length ===
      machines,
  );

let pump: Awaited<ReturnType<typeof addPump>>;
beforeAll(async () => {
  pump = await addPump(server.api, { rows: (prefix) => pumpRows(prefix, HEALTHY_ROWS) });
  const version = await train(server.api, pump.model.id);
  await cloneFleet(server, version.id, MACHINES, new Date(at(HEALTHY_ROWS - 1)));
  for (const [start, end] of [
    [0, 1],
    [1, 8],
    [8, 20],
    [20, 38],
  ]) {
    await post(start, end);
    await untilScored(end);
  }
});

let rowsPosted = 38;

/** Gives every machine one more row, and returns how many each now has. */
async function postRow(): Promise<number> {
  await post(rowsPosted, ++rowsPosted);
  return rowsPosted;
}

test("machines scored together each get the engine's own scores, and only the faulty ones an incident", async () => {
  const detector = (await loadDetectors([])).get('mset');
  const model = trainModel({ detector, settings: pump.model.settings, rows: pump.rows, sensitivity: false });
  const stored = await server.sql(
    'SELECT array_agg(score ORDER BY time) AS scores FROM fleet JOIN scores ON version_id = key GROUP BY n ORDER BY n',
  );
  expect(stored).toEqual(
    fleetRows.map((_, machine) => {
      const rows = sliceRows(ownRows(machine, pump.prefix), HEALTHY_ROWS, HEALTHY_ROWS + rowsPosted);
      return { scores: [...scoreRows(detector, model, rows).score] };
    }),
  );
  expect(
    await server.sql(
      'SELECT n, ended_at IS NOT NULL AS ended FROM fleet JOIN incidents ON version_id = key ORDER BY n',
    ),
  ).toEqual([3, 13, 23, 33, 43, 53, 63, 73].map((n) => ({ n, ended: true })));
});

test("a long write to one machine's tags holds up that machine alone", async () => {
  const writer = new pg.Client(server.databaseUrl);
  await writer.connect();
  await server.sql("UPDATE watches SET retry_at = 'infinity'");
  const end = await postRow();
  await writer.query("BEGIN; SELECT FROM tags WHERE name = '0.2' FOR NO KEY UPDATE");
  await server.sql('UPDATE watches SET retry_at = NULL');
  await untilScored(end, MACHINES - 1);
  await writer.end();
  await untilScored(end);
});

test("a long hold on one machine's incidents holds up that machine alone", async () => {
  const holder = new pg.Client(server.databaseUrl);
  await holder.connect();
  await holder.query(
    `SELECT pg_advisory_lock(hashtext('prodrome incidents'), hashtext(key::text)) FROM fleet WHERE n = 3`,
  );
  await server.sql('UPDATE watches SET wake_at = watermark');
  // The second row would wait for a group that the first had left stuck.
  for (let round = 0; round < 2; round++) await untilScored(await postRow(), MACHINES - 1);
  await holder.end();
  await untilScored(rowsPosted);
});

test('a version that cannot be scored holds up no other', async () => {
  const [{ key, state }] = await server.sql(
    'SELECT key, state FROM watches JOIN fleet ON deployment_id = key WHERE n = 5',
  );
  await server.sql("UPDATE watches SET state = 'damaged' WHERE deployment_id = $1", [key]);
  await untilScored(await postRow(), MACHINES - 1);
  expect(
    await eventually(
      async () =>
        (
          await server.sql('SELECT n FROM watches JOIN fleet ON deployment_id = key WHERE error IS NOT NULL')
        )[0],
    ),
  ).toEqual({ n: 5 });

  await server.sql('UPDATE watches SET state = $2, retry_at = NULL WHERE deployment_id = $1', [key, state]);
  await untilScored(rowsPosted);
});
