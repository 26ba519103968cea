import type { Page } from 'playwright-core';
import { addMachine, close, usePlant } from '../../server/test/machine.ts';
import { accessibilityFaults, settled, useBrowser } from './browser.ts';

const server = usePlant();
const browser = useBrowser(server);

const see = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();

it('says why a machine is red under a closed incident, and what became of its sensor', async () => {
  const pump = await addMachine(server);
  await close(server.api, (await pump.run([30], [60, { bearing: 20 }]))[0], 'no-action');
  await pump.run([60, { bearing: NaN }]);
  await see(await browser.open('/'), 'Sensor lost in alarm; closed as no action needed');
  await see(await browser.open(`/models/${pump.model.id}?tab=versions`), 'Sensor lost in alarm');
  const page = await browser.open(`/incidents/${(await pump.incidents())[0].id}`);
  await see(page, 'Its sensor was lost at');
  await settled(page);
});

it('teaches a model after an overhaul, and proves it before approval', async () => {
  const pump = await addMachine(server);
  const page = await browser.open(`/models/${pump.model.id}`);
  await page.getByRole('button', { name: 'Overhauled' }).click();
  await page.getByLabel('Back in service').fill(pump.next().slice(0, 16));
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole('button', { name: 'Teach the model' }).click();
  await see(page, 'Collecting running');

  await pump.run([1_500, { flow: 6 }]);
  await see(page, /time in alarm falls from 100% to 0%/);
  await see(page, 'Watched as before');
  expect(await accessibilityFaults(page)).toEqual([]);
  const review = await page.getByRole('link', { name: 'Review the candidate' }).getAttribute('href');
  await see(await browser.open(review!), 'Watched as before');
});
