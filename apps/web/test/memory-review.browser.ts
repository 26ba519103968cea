import { TWO_SPELLS, addAdaptingPump, proposedUpdate } from '../../server/test/adapting-pump.ts';
import { useServer } from '../../server/test/server.ts';
import { accessibilityFaults, useBrowser } from './browser.ts';
import { press } from './gestures.ts';

const server = useServer();
const browser = useBrowser(server);

const DESCRIPTIONS = {
  load: 'Pump load',
  flow: 'Discharge flow',
  current: 'Motor current',
  bearing: 'Bearing temperature',
};

async function propose() {
  const { api } = server;
  const pump = await addAdaptingPump(api, { spells: TWO_SPELLS });
  for (const [signal, description] of Object.entries(DESCRIPTIONS)) {
    const [tag] = await api.all(`tags?name=${pump.prefix}.${signal}`);
    await api.patch(`tags/${tag.id}`, { description });
  }
  return { ...pump, update: await proposedUpdate(api, pump.model.id) };
}

it('asks whether the machine was healthy, and learns only the period that was, on a phone', async () => {
  const { update } = await propose();
  const page = await browser.open(`/memory-updates/${update.id}`, { viewport: { width: 390, height: 844 } });
  await page.getByRole('heading', { name: /pump load on these dates\. Was it healthy\?$/ }).waitFor();
  await page.getByRole('slider', { name: /^Pump load/ }).waitFor();
  expect(await page.locator('main').innerText()).not.toMatch(/DQI|Novelty|Principal/);
  expect(await page.getByRole('checkbox').count()).toBe(0);

  const periods = page.getByRole('list', { name: 'Periods' }).getByRole('listitem');
  await periods.first().getByLabel('Not healthy').check();
  await periods.last().getByRole('button', { name: /^Zoom/ }).click();
  expect(await page.getByRole('button', { name: /^Accept/ }).isDisabled()).toBe(true);
  await periods.last().getByLabel('Healthy', { exact: true }).check();
  await page.getByLabel('Also show').selectOption('Bearing temperature');
  await page.getByRole('slider', { name: /^Bearing temperature/ }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(390);

  await press(page, 'Accept 1 healthy period');
  await press(page.getByRole('dialog'), 'Accept');
  await page.getByRole('heading', { name: 'Version 2' }).waitFor();
  await page.getByRole('rowheader', { name: /^Bearing temperature/ }).waitFor();
  expect((await server.api.get(`memory-updates/${update.id}`)).acceptedRows).toEqual(update.periods[1].rows);
  await page.getByRole('link', { name: 'Compare', exact: true }).click();
  await page.getByText('Alarm threshold').first().waitFor();

  await page.goto(`/memory-updates/${update.id}`);
  await periods.first().getByText('Not healthy').waitFor();
  await periods.last().getByText('Healthy', { exact: true }).waitFor();
});

it('keeps the map and the rows behind a disclosure, and rejects the whole', async () => {
  const { update } = await propose();
  const page = await browser.open(`/memory-updates/${update.id}`);
  await press(page, 'All were healthy');
  await page.getByText('The map and the rows').click();
  await page
    .getByRole('cell', { name: /^Pump load was/ })
    .first()
    .waitFor();
  await page.getByRole('checkbox').first().uncheck();
  await page.getByText('1 row left out').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await press(page, 'Reject all');
  await press(page.getByRole('dialog'), 'Reject');
  await page.getByText(/^Rejected by admin/).waitFor();
});
