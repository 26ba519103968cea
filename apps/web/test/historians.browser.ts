import { bandsOf, deadbanded } from '../../server/test/compression.ts';
import { PI_USER, PiServer } from '../../server/test/pi-server.ts';
import { MINUTE, pumpRows } from '../../server/test/plant.ts';
import { createDatabase, sql } from '../../server/test/postgres.ts';
import { useServer } from '../../server/test/server.ts';
import { eventually } from '../../server/test/api.ts';
import { accessibilityFaults, settled, useBrowser } from './browser.ts';
import { drag, press } from './gestures.ts';
import type { Page } from 'playwright-core';

const server = useServer();
const browser = useBrowser(server);
const pi = new PiServer();
beforeAll(() => pi.start());
afterAll(() => pi.stop());

async function check(page: Page, name: string): Promise<void> {
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.screenshot({ path: `test-results/historian-${name}.png` });
}

async function beginConnector(
  kind: string,
  address: string,
  user: { username: string; password: string },
): Promise<Page> {
  const page = await browser.open('/connectors');
  await press(page, 'Add a connector');
  await page.getByLabel('Name', { exact: true }).fill('Historian');
  await page.getByLabel('Kind').selectOption({ label: kind });
  await page.getByLabel('Address').fill(address);
  await page.getByLabel('User name').fill(user.username);
  await page.getByLabel('Password').fill(user.password);
  return page;
}

it("goes from a PI server's address to an incident", async () => {
  // Two days that end now, with a bearing that has run hot for the last three hours.
  const made = pumpRows('P1', 2_880, [[2_700, Infinity]]);
  const rows = { ...made, times: made.times.map((_, row) => Date.now() - (2_880 - row) * MINUTE) };
  const bands = bandsOf(rows, 1);
  pi.points = rows.tags.map((name, column) => ({
    name,
    fields: {
      Descriptor: `The pump's ${name.slice(3)}`,
      EngineeringUnits: ['%', 'm³/h', 'A', '°C'][column],
      Step: true,
    },
    events: deadbanded(rows, column, bands[column]).map(([time, value]) => ({ time, value })),
  }));
  const attributes = Object.fromEntries(rows.tags.map((name) => [name.slice(3), name]));
  pi.tree = [{ name: 'North', children: [{ name: 'Pump <1>', template: 'Feed pump', attributes }] }];

  const page = await beginConnector('AVEVA PI Web API', pi.url, PI_USER);
  await check(page, 'new-pi');
  await press(page, 'Save');
  await page.getByText('Connected', { exact: true }).waitFor();

  await press(page, 'Browse the server');
  await page.getByLabel('Part of a name').fill('bear');
  await page.keyboard.press('Enter');
  await page.getByText("The pump's bearing").waitFor();
  await check(page, 'search');
  await press(page, 'Servers');
  await page.getByRole('button', { name: 'Import as assets' }).waitFor();
  await check(page, 'browse');
  await press(page, 'Import as assets');
  await check(page, 'import');
  await press(page, 'Import');
  await page.getByText('Imported 2 assets, with 4 new tags.').waitFor();

  await press(page, 'Backfill');
  await check(page, 'backfill');
  await press(page, 'Start');
  const count = pi.points.flatMap(({ events }) => events).length;
  await page.getByText(`Fetched ${count.toLocaleString('en')} samples of 4 tags`).waitFor();
  await check(page, 'fetched');

  await page.getByRole('link', { name: 'Create a model' }).click();
  await page.getByLabel('Equipment', { exact: true }).selectOption({ index: 2 });
  await page.getByRole('heading', { name: 'How it runs' }).waitFor();
  await press(page, 'Create and mark healthy time');
  await page.getByRole('slider').first().waitFor();
  await settled(page);
  await drag(page.getByRole('slider').first(), 0.8, -0.01);
  await check(page, 'healthy');
  await press(page, 'Train');
  await page.getByRole('heading', { name: 'What it will catch' }).waitFor({ timeout: 150_000 });
  await press(page, 'Go live');
  await press(page.getByRole('dialog'), 'Go live');

  const incident = await eventually(async () => (await server.api.all('incidents')).at(0));
  expect(incident.contributions[0]).toMatchObject({ tag: 'North.Pump <1>.bearing', direction: 'high' });
  expect(Date.parse(incident.startedAt)).toBeGreaterThanOrEqual(rows.times[2_700]);
  await page.goto('/incidents');
  await page.locator(`a[href^="/incidents/${incident.id}"]`).first().click();
  await page.getByText(incident.summary).first().waitFor();
  await settled(page);
});

it('follows a tag of a SQL table', async () => {
  const databaseUrl = await createDatabase();
  await sql(
    databaseUrl,
    `CREATE TABLE readings AS SELECT 'flow' AS tag, now() AT TIME ZONE 'Asia/Tokyo' AS at, 41.5 AS reading`,
  );
  const { host, pathname, username, password } = new URL(databaseUrl);
  const page = await beginConnector('SQL database', `postgres://${host}${pathname}`, {
    username,
    password: decodeURIComponent(password),
  });
  const names = {
    'Table or view': 'readings',
    'Time column': 'at',
    'Tag column': 'tag',
    'Value column': 'reading',
  };
  for (const [label, name] of Object.entries(names)) await page.getByLabel(label).fill(name);
  await page.getByLabel('Time zone').selectOption({ label: 'Asia/Tokyo' });
  await check(page, 'new-sql');
  await press(page, 'Save');
  await press(page, 'Browse the server');
  await page.getByRole('checkbox', { name: 'flow' }).check();
  await press(page, 'Follow 1 tag');
  await page.getByRole('table', { name: 'Last values' }).getByText('41.5').waitFor();
});
