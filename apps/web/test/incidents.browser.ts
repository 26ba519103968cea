import type { Page } from 'playwright-core';
import { eventually } from '../../server/test/api.ts';
import { PNG, SHORT_MEMORY, addFedPump } from '../../server/test/incidents.ts';
import { at, train } from '../../server/test/plant.ts';
import { useServer } from '../../server/test/server.ts';
import { accessibilityFaults, useBrowser } from './browser.ts';

const server = useServer();
const browser = useBrowser(server);

let pump: Awaited<ReturnType<typeof addFedPump>>;
/** Oldest first. Each test takes its own. */
let fault: any, sensor: any, blip: any, normal: any, others: any[];

beforeAll(async () => {
  const starts = [1_200, 1_300, 1_400, 1_500, 1_600, 1_700, 1_800];
  pump = await addFedPump(
    server.api,
    starts.map((row) => [row, row + 30]),
    { count: 1_900, model: SHORT_MEMORY },
  );
  [fault, sensor, blip, normal, ...others] = await pump.feed();
});

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const see = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();
const dialogGone = (page: Page) => page.getByRole('dialog').waitFor({ state: 'detached' });
const read = ({ id }: { id: string }) => server.api.get(`incidents/${id}`);

async function closeAs(page: Page, verdict: string, fields: Record<string, string> = {}): Promise<void> {
  await press(page, 'Close');
  await page.getByRole('radio', { name: verdict }).check();
  for (const [label, text] of Object.entries(fields)) await page.getByLabel(label).fill(text);
  await press(page, 'Close with this verdict');
  await dialogGone(page);
}

async function reopen(page: Page): Promise<void> {
  await press(page, 'Reopen');
  await see(page, 'reopened it');
}

it('bars a confirmed fault from training, and shows it to the next incident and in the report', async () => {
  const page = await browser.open(`/incidents/${fault.id}`);
  await see(page, /bearing ran [\d.]+ above expected from 20:00/);
  await see(page, 'What moved first');
  await closeAs(page, 'Confirmed fault', {
    'Failure mode': 'Dry bearing',
    'Failed, or was stopped': at(1_245).slice(0, 16),
    'What was found and done': '<b>Greased</b> it',
  });
  await see(page, 'Barred: 1 Jan 2024, 19:00 to 20:45');
  expect(await accessibilityFaults(page)).toEqual([]);
  const { id, exclusions } = await train(server.api, pump.model.id, [{ from: at(0), to: at(1_290) }]);
  expect(exclusions).toMatchObject([{ from: at(1_140), to: at(1_245) }]);
  expect((await server.api.get(`comparison?candidateId=${id}`)).incidents).toMatchObject([
    { incidentId: fault.id, isFault: true, candidate: { firstAlarmAt: expect.any(String) } },
  ]);

  await page.goto(`/incidents/${others[0].id}`);
  await see(page, '<b>Greased</b> it');
  await page.goto('/report');
  await page.getByRole('row', { name: /Dry bearing.*45\smin/ }).waitFor();
});

it("marks a faulty sensor's samples as bad, and gives them back on reopening", async () => {
  const samples = () =>
    server.api.all(`samples?tag=${pump.bearing}&from=${sensor.startedAt}&to=${sensor.endedAt}`);
  const before = await samples();
  const page = await browser.open(`/incidents/${sensor.id}`);
  await closeAs(page, 'Sensor fault');
  await see(page, `${before.length} samples of ${pump.bearing} were marked as bad`);
  expect(await samples()).toMatchObject(before.map(() => ({ value: null })));
  await reopen(page);
  expect(await samples()).toEqual(before);
});

it('counts a false alarm against the version, until the verdict is changed', async () => {
  const falseAlarms = async () =>
    (await server.api.all('model-health')).find(({ modelId }) => modelId === pump.model.id).falseAlarms;
  const page = await browser.open(`/incidents/${blip.id}`);
  await closeAs(page, 'False alarm');
  await see(page, 'It counts against version 1, as its first false alarm.');
  expect(await falseAlarms()).toBe(1);

  await page.getByRole('link', { name: 'See the false alarms of this version' }).click();
  await page.getByRole('table', { name: 'Incidents' }).getByRole('link').click();
  await press(page, 'Change verdict');
  await page.getByRole('radio', { name: 'No action needed' }).check();
  await page.getByRole('dialog').getByRole('button', { name: 'Change verdict' }).click();
  await see(page, 'changed the verdict to no action needed');
  expect(await falseAlarms()).toBe(0);
});

it('proposes a memory update for a new normal, and withdraws it on reopening', async () => {
  const page = await browser.open(`/incidents/${normal.id}`);
  await closeAs(page, 'New normal operation');
  const link = await page.getByRole('link', { name: 'Open the proposed memory update' }).getAttribute('href');
  const { status, incidentId, candidates } = await server.api.get(link!.slice(1));
  expect([status, incidentId]).toEqual(['proposed', normal.id]);
  const times: string[] = candidates.map(({ time }: any) => new Date(time).toISOString());
  expect(times).not.toEqual([]);
  expect(times.filter((time) => time < normal.startedAt || time > normal.endedAt)).toEqual([]);
  await reopen(page);
  expect((await server.api.get(link!.slice(1))).status).toBe('withdrawn');
});

it('triages by keys, and in bulk', async () => {
  const [first, second, third] = others.toReversed();
  const page = await browser.open(`/incidents?asset=${pump.asset.id}`);
  await see(page, `#${first.number}`);
  await page.keyboard.type('ja');
  await see(page, `Incident ${first.number} acknowledged.`);
  await page.keyboard.type('jxjxs');
  await page.getByRole('dialog', { name: 'Shelve 2 incidents' }).getByLabel('Why').press('Enter');
  await dialogGone(page);
  await page.getByRole('link', { name: 'Shelved 2' }).waitFor();
  expect(
    (await Promise.all([first, second, third].map(read))).map(({ shelvedUntil }) => Boolean(shelvedUntil)),
  ).toEqual([false, true, true]);

  await page.keyboard.type('/cams');
  await see(page, 'No incident in this view matches');
  expect(await page.getByRole('dialog').count()).toBe(0);
});

it("keeps a draft and another person's change, and attaches a picture", async () => {
  const [{ id }] = others;
  const page = await browser.open(`/incidents/${id}`);
  await page.getByLabel('Add a comment').fill('Housing is warm');
  await press(page, 'Change the assignee or work order');
  await page.getByLabel('Work order', { exact: true }).fill('WO-1');
  await server.api.patch(`incidents/${id}`, { workOrder: 'WO-2' });
  await press(page, 'Save');
  await see(page, 'has changed the work order meanwhile, to "WO-2"');
  await press(page, 'Cancel');

  await press(page, 'Comment');
  await page.getByRole('listitem').getByText('Housing is warm').waitFor();
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'housing.png', mimeType: 'image/png', buffer: PNG });
  await eventually(() =>
    page.getByAltText('housing.png').evaluate((image: HTMLImageElement) => image.naturalWidth),
  );
  expect((await read({ id })).workOrder).toBe('WO-2');
});

it('adds a fault to the library from an incident, which it then explains', async () => {
  const page = await browser.open(`/incidents/${fault.id}`);
  await page.getByRole('link', { name: 'add it' }).click();
  await page.getByLabel('Name', { exact: true }).fill('Starved bearing');
  await page.getByLabel('What to check').fill('Look at the grease line');
  expect(await accessibilityFaults(page)).toEqual([]);
  await press(page, 'Save');
  await dialogGone(page);
  await page.goBack();
  await see(page, 'Good fit');
  await see(page, 'Look at the grease line');
});

it('plans maintenance, and ends it early', async () => {
  const page = await browser.open(`/maintenance?asset=${pump.asset.id}`);
  await press(page, 'Plan maintenance');
  await page.getByLabel('Work', { exact: true }).fill('New seals');
  await press(page, 'Save');
  await page.getByRole('cell', { name: 'Under way' }).waitFor();
  await press(page, 'End now');
  await page.getByRole('cell', { name: 'Over', exact: true }).waitFor();
  expect(Date.parse((await server.api.all('maintenance-windows'))[0].to)).toBeLessThanOrEqual(Date.now());
});
