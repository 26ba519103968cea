import type { Page } from 'playwright-core';
import { eventually } from '../../server/test/api.ts';
import { addWatchedPump, at } from '../../server/test/plant.ts';
import { useServer } from '../../server/test/server.ts';
import { accessibilityFaults, settled, useBrowser } from './browser.ts';
import { press } from './gestures.ts';

const server = useServer();
const browser = useBrowser(server);

/** More than the pages load at once. */
const MANY = 120;

const firstRow = (page: Page, table: string, text: string | RegExp) =>
  page
    .getByRole('table', { name: table, exact: true })
    .locator('tbody tr')
    .first()
    .filter({ hasText: text })
    .waitFor();
const rowCount = (page: Page, table: string, count: number) =>
  eventually(
    async () =>
      (await page.getByRole('table', { name: table, exact: true }).locator('tbody tr').count()) === count,
  );

let pumps: any[];

beforeAll(async () => {
  const { api } = server;
  pumps = await Promise.all([0, 1].map(() => addWatchedPump(api)));
  for (const [index, name] of ['Alpha pump', 'Beta pump'].entries())
    await api.patch(`assets/${pumps[index].asset.id}`, { name });
  for (let number = 1; number <= MANY; number++) {
    await api.post('tags', { name: `Z${number}` });
    await api.post('maintenance-windows', {
      assetId: pumps[0].asset.id,
      from: at(-number - 1),
      to: at(-number),
      reason: `Work ${number}`,
    });
  }
  const { id } = await api.post('destinations', {
    kind: 'webhook',
    name: 'Work orders',
    url: 'http://127.0.0.1:9/',
    enabled: false,
  });
  await server.sql(
    `INSERT INTO deliveries (destination_id, message, status, tries_left, attempts, next_attempt_at, created_at)
     SELECT $1, json_build_object('type', 'test', 'timestamp', now(), 'data', json_build_object('title', 'Message ' || n)),
            CASE n WHEN 7 THEN 'failed' ELSE 'delivered' END, 0, '[]', now(), now() - n * interval '1 minute'
     FROM generate_series(1, ${MANY}) n`,
    [id],
  );
  await server.sql(
    `INSERT INTO jobs (kind, title, status, input, created_by, actor, created_at, started_at, finished_at)
     SELECT 'example', 'Work ' || n, 'succeeded', '{}', 'admin', '{}', now() - n * interval '1 day', now(), now() + n * interval '1 hour'
     FROM generate_series(1, ${MANY}) n`,
  );
});

it.each([
  ['/jobs', 'Jobs', 'Took', 'Work 120', 'Search jobs', 'Work 119'],
  ['/tags', 'Tags', 'Tag', 'Z120', 'Search tags', 'Z99'],
  ['/maintenance', 'Maintenance windows', 'Work', 'Work 120', 'Search the work', 'Work 119'],
  ['/notifications', 'Deliveries', 'Message', 'Message 120', 'Search messages', 'Message 119'],
])(
  '%s is sorted and searched by the server, a page at a time',
  async (path, table, column, last, box, text) => {
    const page = await browser.open(path);
    await settled(page);
    const cursors: string[] = [];
    page.on('request', (request) => void (request.url().includes('cursor=') && cursors.push(request.url())));
    await press(page, column);
    await press(page, column);
    await firstRow(page, table, last);
    expect(cursors).toEqual([]);
    await press(page, 'Show more');
    await eventually(async () => (await page.locator('tbody tr').count()) >= 100);

    await page.getByLabel(box).fill(text);
    await rowCount(page, table, 1);
    await firstRow(page, table, text);
    expect(await accessibilityFaults(page)).toEqual([]);
  },
);

it('sorts the audit log from its first entry', async () => {
  const page = await browser.open('/audit');
  await press(page, 'When');
  await page
    .locator('tbody tr')
    .first()
    .getByRole('button', { name: 'Details of entry 1', exact: true })
    .waitFor();
});

it('filters deliveries by status, and models by state', async () => {
  const page = await browser.open('/notifications');
  await page.getByLabel('Filter by status').selectOption('Failed');
  await rowCount(page, 'Deliveries', 1);
  await firstRow(page, 'Deliveries', 'Message 7');

  await page.goto('/models');
  await page.getByLabel('Filter by state').selectOption('Not live');
  await page.getByText('Nothing matches the filters').waitFor();
  await page.getByLabel('Filter by state').selectOption('Live');
  await rowCount(page, 'Models', 2);
});

it('sorts the inbox on a phone', async () => {
  const page = await browser.open('/incidents', { viewport: { width: 390, height: 844 } });
  for (const machine of ['Alpha pump', 'Beta pump']) {
    await press(page, 'Incident');
    await firstRow(page, 'Incidents', machine);
  }
  expect(await accessibilityFaults(page)).toEqual([]);
});

it('shows every cell of a wide table on a phone', async () => {
  const page = await browser.open('/jobs', { viewport: { width: 390, height: 844 } });
  await settled(page);
  const table = page.getByRole('group', { name: 'Jobs' });
  expect(await table.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  expect(await accessibilityFaults(page)).toEqual([]);
});

it("draws a very long picker's choices once someone turns to it", async () => {
  await server.sql(`INSERT INTO assets (id, path, kind, name, description, timezone)
    SELECT id, ARRAY[id], 'equipment', 'Spare ' || n, '', 'UTC' FROM (SELECT n, gen_random_uuid() AS id FROM generate_series(1, 600) n) made`);
  const page = await browser.open(`/models?asset=${pumps[0].asset.id}`);
  await rowCount(page, 'Models', 1);
  const picker = page.getByLabel('Part of the plant');
  expect(await picker.locator('option').allTextContents()).toEqual(['Alpha pump']);
  await picker.focus();
  expect(await picker.locator('option:checked').allTextContents()).toEqual(['Alpha pump']);
  await page.keyboard.press('ArrowDown');
  await firstRow(page, 'Models', 'Beta pump');
});
