import type { Page } from 'playwright-core';
import { eventually } from '../../server/test/api.ts';
import {
  addPump,
  addWatchedPump,
  at,
  FAULT_ROW,
  postRows,
  pumpRows,
  train,
} from '../../server/test/plant.ts';
import { useServer } from '../../server/test/server.ts';
import { accessibilityFaults, settled, useBrowser } from './browser.ts';
import { drag, press } from './gestures.ts';

const server = useServer();
const browser = useBrowser(server);

const queryOf = (page: Page): URLSearchParams => new URL(page.url()).searchParams;
const rowOf = (page: Page, text: string) => page.getByRole('row').filter({ hasText: text });

it("draws a detector's form from its schema, shows a refusal, and stores only what was set", async () => {
  const { model, rows } = await addPump(server.api, { model: { detector: 'pca', settings: {} } });
  const [load, , , bearing] = rows.tags;
  const page = await browser.open(`/models/${model.id}/edit`);
  await page.getByRole('group', { name: 'Context tags' }).getByLabel(load).check();
  await page.getByText('Advanced').click();
  const { items } = await server.api.get('detectors');
  await page
    .getByLabel('Detector', { exact: true })
    .selectOption({ label: items.find(({ id }: any) => id === 'mset').name });
  await page.getByLabel('Add to Tag weights').selectOption({ label: bearing });
  await page.getByRole('spinbutton', { name: bearing }).pressSequentially('1.05');
  await page.getByLabel('Settling time', { exact: true }).fill('5');
  await page.getByLabel('Running when').fill('[No such tag] > 1');
  await press(page, 'Save');
  expect(await page.getByRole('alert').innerText()).toContain('No such tag');
  expect(await accessibilityFaults(page)).toEqual([]);

  await press(page, 'Write the condition for me');
  await page.getByLabel('This tag').selectOption(load);
  await page.getByRole('dialog').getByRole('slider', { name: load }).waitFor();
  await page.getByLabel('Is above').fill('10');
  await page.getByRole('dialog').getByText('Threshold').waitFor();
  await press(page, 'Use this');
  await press(page, 'Save');
  await page.getByText('Not trained yet').waitFor();
  const { detector, params, settings } = await server.api.get(`models/${model.id}`);
  expect({ detector, params, settings }).toEqual({
    detector: 'mset',
    params: { weights: { [bearing]: 1.05 } },
    settings: { contextTags: [load], running: { condition: `[${load}] > 10`, settleMs: 300_000 } },
  });
});

it('leaves a suspect stretch out with one click', async () => {
  const { model, rows } = await addPump(server.api, {
    rows: (prefix) => pumpRows(prefix, 1_000, [[500, 519]]),
    model: { detector: 'pca' },
  });
  const first = await train(server.api, model.id);
  const page = await browser.open(`/versions/${first.id}`);
  expect(await page.getByRole('table', { name: 'Suspect stretches' }).innerText()).toContain(rows.tags[3]);
  await page
    .getByRole('button', { name: /^Leave out/ })
    .first()
    .click();
  await page.getByRole('heading', { name: 'Version 2' }).waitFor();

  const [second] = await server.api.all(`versions?modelId=${model.id}`);
  expect(second.parentId).toBe(first.id);
  expect(second.exclusions[0].from <= at(502) && second.exclusions[0].to >= at(517)).toBe(true);
  expect(await page.getByRole('table', { name: 'Sensitivity' }).innerText()).toMatch(/bearing.*\+\d/s);
});

it('marks ranges by keyboard and by typing, and backtests detectors side by side', async () => {
  const { model } = await addPump(server.api);
  const page = await browser.open(`/models/${model.id}/backtest?detector=pca&detector=knn`);
  const type = async (from: number, to: number) => {
    await press(page, 'Mark by typing');
    await page.getByLabel('From', { exact: true }).fill(at(from).slice(0, 16));
    await page.getByLabel('To', { exact: true }).fill(at(to).slice(0, 16));
    await press(page.getByRole('dialog'), 'Mark');
  };
  await settled(page);
  await type(1_000, 1_399);
  await page.getByRole('radio', { name: 'Known fault' }).check();
  await type(FAULT_ROW, 1_399);
  await page.getByRole('radio', { name: 'Healthy' }).check();
  await page.getByRole('slider').first().focus();
  for (const key of ['Home', ...Array(7).fill('Shift+PageUp'), 'Enter']) await page.keyboard.press(key);
  expect(queryOf(page).get('healthy')).toBe('2024-01-01T00:00:00Z/2024-01-01T16:19:18Z');

  await press(page, 'Run the backtest');
  const results = await page.getByRole('table', { name: 'Backtest results' }).innerText();
  expect(results.match(/1 of 1/g)).toHaveLength(2);
});

it("keeps a trend's tags and zoom in the link, and shows the site's time", async () => {
  const site = await server.api.post('assets', { kind: 'site', name: 'Tokyo', timezone: 'Asia/Tokyo' });
  const { rows, prefix } = await addPump(server.api, { parentId: site.id });
  const page = await browser.open(`/trends?q=${prefix}`);
  for (const tag of rows.tags.slice(0, 2)) await page.getByRole('checkbox', { name: tag }).check();
  await page.getByText('1 Jan 2024, 09:00 to 2 Jan 2024, 08:19').waitFor();
  const [load, flow] = rows.tags.map((name) => page.getByRole('slider', { name }));
  await flow.waitFor();
  await settled(page);
  await load.press('Home');
  expect(await flow.getAttribute('aria-valuetext')).toMatch(/09:00 Measured (99|10\d)/);

  await drag(load, 0.25, 0.5);
  await page.reload();
  await page.getByText(/1 Jan 2024, 14:\d\d to 20:\d\d/).waitFor();
  await page.goBack();
  await page.getByText('1 Jan 2024, 09:00 to 2 Jan 2024, 08:19').waitFor();
});

it('turns a machine to alarm on the overview with no reload', async () => {
  const { asset, prefix } = await addWatchedPump(server.api, { rows: (name) => pumpRows(name, 1_100) });
  const page = await browser.open('/');
  await rowOf(page, prefix).getByText('No data').waitFor();
  await postRows(server.api, pumpRows(prefix), asset.id);
  await rowOf(page, prefix).getByText('Alarm', { exact: true }).waitFor();
  expect(await page.getByRole('row').nth(1).innerText()).toMatch(new RegExp(`${prefix}[^]*bearing`, 'i'));
});

it('says why a job failed, and runs it again', async () => {
  const { model, prefix, asset } = await addPump(server.api, {
    rows: (name) => pumpRows(name, 100),
    model: { name: 'Late' },
  });
  const job = await server.api.post('versions', {
    modelId: model.id,
    ranges: [{ from: at(200), to: at(1_000) }],
  });
  const page = await browser.open('/jobs?status=failed');
  await rowOf(page, job.title).getByText('hold no samples').waitFor();
  await postRows(server.api, pumpRows(prefix), asset.id);
  await press(page, `Retry ${job.title}`);
  await page.getByText('No failed jobs').waitFor();
  expect(await server.api.result(job.id)).toHaveProperty('versionId');
});

it('builds the plant tree, and keeps names as text', async () => {
  const name = '<img src=x onerror=alert(1)>';
  const page = await browser.open('/plant');
  await press(page, 'Add an asset');
  await page.getByLabel('Name').fill(name);
  await page.getByLabel('Kind').selectOption('Site');
  await page.getByLabel('Time zone').selectOption('Europe/Berlin');
  await press(page.getByRole('dialog'), 'Add');
  await press(page, `Add to ${name}`);
  await page.getByLabel('Name').fill('Unit 7');
  await page.keyboard.press('Enter');
  const unit = await eventually(async () => (await server.api.all('assets?kind=unit'))[0]);
  expect(unit).toMatchObject({ name: 'Unit 7', timezone: 'Europe/Berlin' });

  await press(page, `Delete ${name}`);
  await press(page.getByRole('dialog'), 'Delete');
  expect(await page.getByRole('alert').innerText()).toContain(`"${name}" still holds`);
});
