import { useServer } from '../../../../server/test/server.ts';
import { startReceiver } from '../../../../server/test/webhook-receiver.ts';
import { accessibilityFaults, useBrowser } from '../../../test/browser.ts';

const server = useServer();
const browser = useBrowser(server);

it('adds a webhook, shows its secret once, and logs a test message', async () => {
  const receiver = await startReceiver();
  try {
    const page = await browser.open('/notifications');
    await page.getByRole('button', { name: 'Add a destination' }).click();
    await page.getByLabel('Name').fill('<b>Maintenance</b> system');
    await page.getByLabel('Kind', { exact: true }).selectOption({ label: 'Webhook' });
    await page.getByLabel('Address').fill(receiver.url);
    await page.getByRole('button', { name: 'Save' }).click();
    expect(await page.getByLabel('Signing secret').inputValue()).toMatch(/^whsec_/);
    await page.keyboard.press('Escape');
    await page.getByRole('button', { name: 'Send a test' }).click();
    await page.getByRole('row', { name: /<b>Maintenance<\/b> system .* Delivered/ }).waitFor();
    expect(receiver.requests).toHaveLength(1);
    expect(await accessibilityFaults(page)).toEqual([]);
  } finally {
    receiver.stop();
  }
});

it('explores GraphQL and REST with nothing from the internet', async () => {
  const page = await browser.open('/api-explorer');
  await page.getByRole('button', { name: 'Run' }).click();
  expect(JSON.parse(await page.getByLabel('Answer').inputValue())).toEqual({
    data: { incidents: { items: [], nextCursor: null } },
  });
  await page.getByRole('link', { name: 'AssetPage' }).click();
  await page.getByRole('link', { name: '[Asset!]!' }).waitFor();
  const rest = await page.context().newPage();
  await rest.goto(`${server.url}/api/docs`);
  await rest.getByText('List the plant tree, by name').waitFor();
});
