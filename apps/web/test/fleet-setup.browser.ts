import { pumpHistory, pumpSheet } from '../../server/test/pump-fleet.ts';
import { useServer } from '../../server/test/server.ts';
import { useBrowser } from './browser.ts';
import { chooseFile, follow, inspect, press } from './gestures.ts';

const server = useServer();
const browser = useBrowser(server);

const MACHINES = 300;
const FAULTY = 137;
const LONG = { timeout: 900_000 };

test('a spreadsheet of 300 machines and their history become 300 live models in at most 25 clicks', async () => {
  const page = await browser.open();
  let clicks = 0;
  await page.exposeFunction('countClick', () => clicks++);
  await page.evaluate("addEventListener('pointerdown', () => countClick(), true)");

  await follow(page, 'import a plant sheet');
  await chooseFile(page, 'plant.csv', `${pumpSheet(MACHINES)}\nRiverside / Spare,pump,urgent,,,,`);
  await page.getByRole('row', { name: /^902 The criticality "urgent"/ }).waitFor();
  await inspect(page, 'fleet-sheet');
  await press(page, 'Import the 900 good rows');
  await page.getByText('plant.csv is imported').waitFor(LONG);

  await follow(page, 'Import their history');
  await chooseFile(page, 'history.csv', pumpHistory(MACHINES, 192, [FAULTY]));
  await page.getByRole('button', { name: 'Import 1 file' }).click(LONG);
  await page.getByRole('button', { name: /^Undo/ }).waitFor(LONG);

  await follow(page, 'Templates');
  await follow(page, 'Pump');
  await page.getByText('300 of 300 machines ready.').waitFor(LONG);
  await press(page, 'Use all their history');
  await inspect(page, 'fleet-template');
  await press(page, 'Create and train 300 models');

  await page.getByRole('link', { name: 'Training 0' }).waitFor(LONG);
  const first = page.getByRole('row').nth(1);
  expect(await first.innerText()).toMatch(new RegExp(`Pump ${FAULTY}\\b[^]*Doubtful`));
  await press(page, 'Select all 300');
  await inspect(page, 'fleet-readiness');
  for (const label of ['Submit for review', 'Approve', 'Go live']) {
    await press(page, `${label} (300)`);
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Reason').click();
    await page.keyboard.type('Reports read.');
    if (label === 'Go live') await inspect(page, 'fleet-go-live');
    await press(dialog, label);
    await dialog.waitFor({ state: 'hidden', ...LONG });
  }
  await page.getByText('No model is waiting').waitFor();

  const live = (await server.api.all('watches')).filter(({ role }) => role === 'live');
  expect(new Set(live.map(({ modelId }) => modelId)).size).toBe(MACHINES);
  // Choosing each of the two files takes a click that the page does not see.
  expect(clicks).toBeGreaterThan(10);
  expect(clicks + 2).toBeLessThanOrEqual(25);
}, 1_800_000);

test('its lists can be searched, filtered, sorted and paged, and its pickers searched', async () => {
  const page = await browser.open('/plant');
  const names = page.getByRole('rowheader');
  await press(page, 'Show more');
  await press(page, 'Show more');
  await names.getByText('Pump 300', { exact: true }).waitFor();

  await press(page, 'Search the choices');
  await page.keyboard.type('unit 6');
  await inspect(page, 'fleet-plant');
  await page.keyboard.press('Enter');
  await page.getByLabel('Filter by criticality').selectOption('High');
  await press(page, 'Name');
  await press(page, 'Name');
  await page.locator('th[aria-sort=descending]').waitFor();
  expect(await names.getByRole('link').allInnerTexts()).toEqual(
    [300, 290, 280, 270, 260].map((pump) => `Pump ${pump}`),
  );

  await follow(page, 'Models');
  await page.getByLabel('Search models').fill('tt299');
  await names.getByText('Pump 299').waitFor();
  await page.waitForFunction(() => document.querySelectorAll('tbody tr').length === 1);
  await inspect(page, 'fleet-models');
}, 300_000);

test('a tag list that is given as readings leads to the plant sheet', async () => {
  const page = await browser.open('/imports');
  await chooseFile(page, 'tags.csv', pumpSheet(2));
  await follow(page, 'Import a plant sheet');
  await page.getByRole('heading', { name: 'Import a plant sheet' }).waitFor();
  await chooseFile(page, 'tags.csv', pumpSheet(2));
  await page.getByText('Nothing to change').waitFor();
}, 300_000);
