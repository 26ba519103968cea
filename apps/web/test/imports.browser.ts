import type { Page } from 'playwright-core';
import { at } from '../../server/test/plant.ts';
import { useServer } from '../../server/test/server.ts';
import { accessibilityFaults, useBrowser } from './browser.ts';

const server = useServer();
const browser = useBrowser(server);

/** A German logger's file, whose one day does not show the date order. */
function loggerFile(name: string, hour: number) {
  const lines = Array.from({ length: 60 }, (_, minute) => {
    const heat = minute === 2 ? 'I/O Timeout' : minute === 3 ? '-9999' : `${60 + minute},5`;
    return `01/02/2024 ${hour}:${String(minute).padStart(2, '0')};${heat};${minute ? 'Ein' : 'Aus'};7`;
  });
  const text = ['Mühle 1', 'Zeit;Lager (°C);Pumpe;<b>Reserve</b>', ...lines, 'Summe;1;2;3'].join('\r\n');
  return { name, mimeType: 'text/csv', buffer: Buffer.from(text, 'latin1') };
}

const FILES = [loggerFile('eight.csv', 8), loggerFile('nine.csv', 9)];
const press = (page: Page, name: string | RegExp): Promise<void> =>
  page.getByRole('button', { name }).click();

async function uploadAndOrderDates(assetId: string): Promise<Page> {
  const page = await browser.open(`/imports?asset=${assetId}`);
  await page.locator('input[type=file]').setInputFiles(FILES);
  await page.getByText('may be 1 February 2024 or 2 January 2024').first().waitFor();
  expect(await page.getByRole('button', { name: 'Import 2 files' }).isDisabled()).toBe(true);
  await page.getByLabel('Date order').selectOption({ label: 'Day first (31/12/24)' });
  await press(page, 'Read again');
  await press(page, 'Declare -9999 bad (2)');
  await page.getByText('2 × Declared bad: -9999').waitFor();
  return page;
}

it('previews files, takes corrections and a mapping, and counts what was stored', async () => {
  const site = await server.api.post('assets', { kind: 'site', name: 'Werk', timezone: 'Europe/Berlin' });
  const page = await uploadAndOrderDates(site.id);
  expect(await page.getByRole('table', { name: 'First samples' }).innerText()).toMatch(
    /08:00:00\s+60.5\s+Aus\s+7[^]*I\/O Timeout/,
  );
  expect((await server.api.get('tags')).items).toEqual([]);

  await page.getByRole('checkbox', { name: '<b>Reserve</b>' }).uncheck();
  await page.getByLabel('Prefix for every name').fill('M1.');
  await press(page, 'Add prefix');
  await page.getByLabel('Tag for Lager (°C)').fill('M1.Bearing');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.screenshot({ path: 'test-results/import-draft.png', fullPage: true });
  await press(page, 'Import 2 files');

  await page.getByText('240 samples stored').waitFor();
  expect(await page.getByRole('table', { name: 'What became of the samples' }).innerText()).toMatch(
    /New\s+240[^]*left the tag out\s+120/,
  );
  expect(await page.getByRole('link', { name: 'Create a model' }).getAttribute('href')).toBe(
    `/models/new?asset=${site.id}`,
  );
  expect((await server.api.get('samples?tag=M1.Bearing&limit=1')).items[0]).toMatchObject({
    time: '2024-02-01T07:00:00.000Z',
    value: 60.5,
  });
  expect(await accessibilityFaults(page)).toEqual([]);

  // The mapping is remembered, so the same files change nothing.
  const again = await uploadAndOrderDates(site.id);
  await press(again, 'Import 2 files');
  await again.getByText('Nothing changed').waitFor();
  expect((await server.api.get('tags')).items.map(({ name }: any) => name).sort()).toEqual([
    'M1.Bearing',
    'M1.Pumpe',
  ]);
});

it('asks before it overwrites, and undoes an import to the wrong machine', async () => {
  const { api } = server;
  const [a, b] = await Promise.all(
    ['Mill A', 'Mill B'].map((name) => api.post('assets', { kind: 'equipment', name })),
  );
  const file = (count: number, current: number, more = '') =>
    [
      `time,Current,Outlet${more && ',Rejects'}`,
      ...Array.from({ length: count }, (_, row) => `${at(row)},${current + row},${current}${more}`),
    ].join('\n');
  await api.result((await api.upload('mill-a.csv', file(50, 100), `assetId=${a.id}`)).jobId);
  const millA = () => Promise.all([api.all(`tags?assetId=${a.id}`), api.all('samples?tag=Current')]);
  const before = await millA();
  async function draftFor(asset: { id: string }): Promise<Page> {
    const page = await browser.open(`/imports?asset=${asset.id}`);
    const buffer = Buffer.from(file(80, 300, ',4'));
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'mill-b.csv', mimeType: 'text/csv', buffer });
    return page;
  }

  const wrong = await draftFor(a);
  await wrong.getByText('It replaces 100 stored values').waitFor();
  await wrong.screenshot({ path: 'test-results/import-replaces.png', fullPage: true });
  await press(wrong, 'Import 1 file');
  expect(await wrong.getByRole('button', { name: 'Import anyway' }).isDisabled()).toBe(true);
  await wrong.getByLabel('Yes, these files belong').check();
  expect(await accessibilityFaults(wrong)).toEqual([]);
  await wrong.screenshot({ path: 'test-results/import-consent.png' });
  await press(wrong, 'Import anyway');
  await wrong.getByText('240 samples stored').waitFor();
  expect((await millA())[1][0].value).toBe(300);

  await press(wrong, 'Undo this import');
  await wrong.screenshot({ path: 'test-results/import-undo.png' });
  await press(wrong, 'Undo the import');
  await wrong.getByText('140 samples and 1 empty tag removed; 100 values restored').waitFor();
  await wrong.screenshot({ path: 'test-results/import-undone.png' });
  expect(await millA()).toEqual(before);
  expect(await accessibilityFaults(wrong)).toEqual([]);

  const right = await draftFor(b);
  await right.getByText('"Current" is stored as "Mill B.Current"').waitFor();
  await right.getByLabel('Tag for Outlet').fill('Outlet');
  await right.getByLabel('Tag for Outlet').blur();
  await right.getByText('It replaces 50 stored values').waitFor();
  await right.getByText('It writes 80 samples to the tags of Mill A').waitFor();
  await right.screenshot({ path: 'test-results/import-foreign.png', fullPage: true });
  for (const isKept of [false, true])
    await right.getByRole('checkbox', { name: 'Outlet' }).setChecked(isKept);
  await right.getByText('"Outlet" is stored as "Mill B.Outlet"').waitFor();
  await press(right, 'Import 1 file');
  await right.getByText('240 samples stored').waitFor();
  expect(await millA()).toEqual(before);
});

it('imports one machine of several, once its unit is declared', async () => {
  await server.api.post('tags', { name: 'Suction', unit: 'barg' });
  const lines = Array.from({ length: 20 }, (_, row) => `${at(row >> 1)},P-10${1 + (row % 2)},${row}`);
  const text = ['time,Machine,Suction', ',,bara', ...lines].join('\n');
  const page = await browser.open('/imports');
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'pumps.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await page.getByText('The files hold 2 machines').waitFor();
  await page.screenshot({ path: 'test-results/import-machines.png' });
  await press(page, 'Only P-102');
  await page.getByText('"Suction" is in bara, and the tag "Suction" in barg').waitFor();
  expect(await page.getByRole('button', { name: 'Import 1 file' }).isDisabled()).toBe(true);
  await press(page, 'The values are in barg');
  await page.getByText('Adds to the tag').waitFor();
  await page.getByText('Corrections', { exact: true }).click();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.screenshot({ path: 'test-results/import-corrections.png', fullPage: true });
  await press(page, 'Import 1 file');
  await page.getByText('10 samples stored').waitFor();
  expect((await server.api.get('samples?tag=Suction&limit=2')).items).toMatchObject([
    { value: 1 },
    { value: 3 },
  ]);
});

it('renames, merges, trims and deletes a tag, and moves an asset', async () => {
  const { api } = server;
  const samples = [0, 1, 2, 3].map((row) => ({
    tag: row < 2 ? 'K.old' : 'K.new',
    time: at(row),
    value: row,
  }));
  await api.post('samples', { samples });
  const page = await browser.open('/tags?q=K.');
  const dialog = page.getByRole('dialog');
  async function submit(name: string, picture: string): Promise<void> {
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.screenshot({ path: `test-results/${picture}.png` });
    await dialog.getByRole('button', { name, exact: true }).click();
    await dialog.waitFor({ state: 'detached' });
  }

  await press(page, 'Merge K.old into');
  await page.getByLabel('Into the tag').fill('K.new');
  await submit('Merge', 'tag-merge');
  await press(page, 'Edit K.new');
  await dialog.getByText('Formerly K.old').waitFor();
  await dialog.getByLabel('Name', { exact: true }).fill('K.kiln');
  await submit('Save', 'tag-rename');
  await press(page, 'Delete K.kiln');
  await dialog.getByLabel('From', { exact: true }).fill('2024-01-01T00:01');
  await dialog.getByLabel('To', { exact: true }).fill('2024-01-01T00:02');
  await submit('Delete the samples', 'tag-delete');
  expect((await api.all('samples?tag=K.kiln')).map(({ value }) => value)).toEqual([0, 3]);
  await press(page, 'Delete K.kiln');
  await page.getByLabel('What to delete').selectOption({ index: 1 });
  await submit('Delete the tag', 'tag-delete-all');
  await page.getByText('No tag matches').waitFor();

  const unit = await api.post('assets', { kind: 'unit', name: 'Line 2' });
  const kiln = await api.post('assets', { kind: 'equipment', name: 'Kiln' });
  await page.goto(`${server.url}/plant`);
  await press(page, 'Edit Kiln');
  await page.getByLabel('Part of', { exact: true }).selectOption({ label: 'Line 2' });
  await submit('Save', 'asset-move');
  expect((await api.get(`assets/${kiln.id}`)).parentId).toBe(unit.id);
});

it('carries the tags of a file that has no asset into the new model', async () => {
  await server.api.post('assets', { kind: 'equipment', name: 'Blower' });
  const page = await browser.open('/imports');
  const text = `time,B.speed,B.heat\n${at(0)},1,2\n${at(1)},3,4`;
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'blower.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await press(page, /^Import/);
  await page.getByRole('link', { name: 'Create a model' }).click();
  await page.getByLabel('Equipment', { exact: true }).selectOption({ label: 'Blower' });
  await page.getByRole('checkbox', { name: 'B.heat', checked: true }).waitFor();
  await page.screenshot({ path: 'test-results/model-from-import.png', fullPage: true });
  await press(page, 'Create and mark healthy time');
  await page.waitForURL(/train$/);
  expect((await server.api.all('models'))[0].tags.toSorted()).toEqual(['B.heat', 'B.speed']);
});

it('says why a file cannot be read, and discards it', async () => {
  const page = await browser.open('/imports');
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'notes.csv', mimeType: 'text/csv', buffer: Buffer.from('Dear all') });
  await page.getByText('notes.csv: there are no rows of readings').waitFor();
  await page.screenshot({ path: 'test-results/import-refused.png', fullPage: true });
  await press(page, 'Discard');
  await page.getByText('Earlier imports').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await page.getByRole('link', { name: 'notes.csv' }).count()).toBe(0);
});

it('shows the quality of the data, and the rows that each rule would drop, before training', async () => {
  const asset = await server.api.post('assets', { kind: 'equipment', name: 'Fan' });
  const lines = Array.from({ length: 600 }, (_, row) => {
    const load = row >= 100 && row < 130 ? 0 : 50 + Math.sin(row);
    const heat = row >= 300 && row < 360 ? 70.5 : 70 + Math.cos(1.7 * row);
    const flow = row >= 400 && row < 412 ? 'Bad Input' : row === 500 ? -9999 : 9 + Math.sin(2.3 * row);
    return [at(row), load, heat, flow, 1.8 * heat + 32, 5000 + row].join();
  });
  const tags = ['Load', 'Bearing (°C)', 'Flow (t/h)', 'Bearing (°F)', 'Run minutes'];
  await server.api.result(
    (await server.api.upload('fan.csv', [`time,${tags}`, ...lines].join('\n'), `assetId=${asset.id}`)).jobId,
  );
  const model = await server.api.post('models', {
    assetId: asset.id,
    name: 'Fan',
    tags,
    settings: { running: { condition: 'Load > 10' } },
  });

  const page = await browser.open(`/models/${model.id}?tab=quality`);
  await page.getByText('Training would use 497 of 600 rows').waitFor();
  expect(await page.getByRole('table', { name: 'Rows left out' }).innerText()).toMatch(
    /stopped\s+30[^]*missing\s+12[^]*outside its range\s+1\s[^]*stuck\s+60/,
  );
  expect(await page.getByRole('table', { name: 'Quality of each tag' }).innerText()).toMatch(
    /same as Bearing \(°F\)[^]*12 × Bad Input[^]*Only rises/,
  );
  await page.getByText('1 gap').click();
  expect(await accessibilityFaults(page)).toEqual([]);

  const training = await browser.open(`/models/${model.id}/train?healthy=${at(0)}/${at(199)}`);
  await training.getByText('Training would use 170 of 200 rows').waitFor();
});
