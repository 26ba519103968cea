import { eventually } from '../../server/test/api.ts';
import { addWatchedPump } from '../../server/test/plant.ts';
import { useServer } from '../../server/test/server.ts';
import { accessibilityFaults, settled, useBrowser } from './browser.ts';

const server = useServer({ env: { PRODROME_TIDY_EVERY_MS: '300' } });
const browser = useBrowser(server);
const textOf = async (locator) => (await locator.innerText()).replace(/\s+/g, ' ');

test('the days until the disk is full show once its size and the growth are known', async () => {
  const page = await browser.open('/storage');
  await settled(page);
  expect(await textOf(page.locator('main'))).toMatch(
    /Growth a day Not known yet.*Until the disk is full Not known/,
  );

  await server.sql(`
    INSERT INTO size_readings SELECT date_trunc('hour', now(), 'UTC') - age * interval '1 hour', (30 - age / 24.0 + CASE WHEN age < 5 THEN 8 ELSE 0 END) * 1e9
    FROM generate_series(-1, 240) age ON CONFLICT (hour) DO UPDATE SET bytes = excluded.bytes`);
  await page.getByRole('button', { name: "State the disk's size" }).click();
  await page.getByLabel('Room for this database').fill('50.5');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByRole('dialog').waitFor({ state: 'hidden' });
  expect(await textOf(page.locator('main'))).toMatch(
    /full within 6 days.*Growth a day 1 GB 9 GB in the last 24 hours.*Until the disk is full 50 days/,
  );
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('retention deletes only what it has named and the administrator has accepted, on a phone too', async () => {
  await addWatchedPump(server.api);
  const page = await browser.open('/storage', { viewport: { width: 390, height: 844 } });
  await page.getByRole('button', { name: 'Change retention' }).click();
  const dialog = page.getByRole('dialog');
  const [days, consent] = [
    dialog.getByLabel('Days to keep samples'),
    dialog.getByLabel('Delete them for good'),
  ];
  const save = dialog.getByRole('button', { name: 'Save and delete' });

  await days.fill('30000');
  await dialog.getByText('Nothing is that old yet').waitFor();
  await days.fill('90');
  await consent.check();
  expect(await textOf(dialog)).toMatch(
    /5,600 samples of 4 tags will be deleted.*1 version trained on that time can then no longer be reproduced.*Pump, version 1 \(live\)/,
  );
  expect(await accessibilityFaults(page)).toEqual([]);

  await days.fill('30');
  await dialog.getByText('Looking at').waitFor();
  await consent.waitFor();
  expect([await consent.isChecked(), await save.isDisabled()]).toEqual([false, true]);
  await consent.check();
  await save.click();
  await dialog.waitFor({ state: 'hidden' });
  expect(await textOf(page.locator('main'))).toContain('Samples are kept 30 days Scores are kept For ever');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await eventually(async () => (await server.sql('SELECT FROM samples LIMIT 1')).length === 0);
});
