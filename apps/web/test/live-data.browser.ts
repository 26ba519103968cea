import type { Page } from 'playwright-core';
import { text } from 'node:stream/consumers';
import { eventually } from '../../server/test/api.ts';
import { addWatchedPump } from '../../server/test/plant.ts';
import { useServer } from '../../server/test/server.ts';
import { accessibilityFaults, useBrowser } from './browser.ts';

const server = useServer();
const browser = useBrowser(server);
let pump: Awaited<ReturnType<typeof addWatchedPump>>;

beforeAll(async () => {
  pump = await addWatchedPump(server.api);
});

async function exported(page: Page, what: string): Promise<string[]> {
  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: `Export ${what}` }).click();
  return (await text(await (await download).createReadStream())).trimEnd().split('\r\n');
}

it('adds a calculated tag, and explains a formula that is wrong', async () => {
  const page = await browser.open('/tags');
  await page.getByRole('button', { name: 'Add a calculated tag' }).click();
  const dialog = page.getByRole('dialog');
  const formula = dialog.getByRole('textbox', { name: 'Formula' });
  await dialog.getByRole('textbox', { name: 'Name' }).fill('Half flow');
  await formula.fill('0.5 *');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await dialog.getByText(/expected a tag or a number/).waitFor();
  await dialog.getByRole('button', { name: `${pump.prefix}.flow` }).click();
  await dialog.getByRole('button', { name: 'Save' }).click();
  await page.getByText(`= 0.5 * [${pump.prefix}.flow]`).waitFor();
  const [first] = await eventually(async () => {
    const { items } = await server.api.get('samples?tag=Half flow');
    return items.length > 0 && items;
  });
  expect(first.value).toBe(pump.rows.values[1] / 2);

  await page.getByRole('button', { name: 'Change the formula of Half flow' }).click();
  expect(await formula.inputValue()).toBe(`0.5 * [${pump.prefix}.flow]`);
  expect(await accessibilityFaults(page)).toEqual([]);
});

it('exports what each page shows', async () => {
  expect(await exported(await browser.open(`/trends?tag=${pump.prefix}.flow`), 'samples')).toHaveLength(
    1 + 1_400,
  );
  expect(await exported(await browser.open('/incidents'), 'incidents')).toHaveLength(1 + 1);
  expect(await exported(await browser.open('/incidents?tab=closed'), 'incidents')).toHaveLength(1);
  expect(await exported(await browser.open(`/models/${pump.model.id}`), 'scores')).toHaveLength(1 + 400);
});
