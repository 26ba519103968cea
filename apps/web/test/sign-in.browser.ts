import { ADMIN_PASSWORD, useServer } from '../../server/test/server.ts';
import { accessibilityFaults, settled, useBrowser } from './browser.ts';

const server = useServer();
const browser = useBrowser(server);

it('refuses a wrong password, then goes on to the link that was opened, and signs out', async () => {
  const page = await browser.open('/no-such-page', { user: null });
  await page.getByLabel('User name').fill('admin');
  await page.getByLabel('Password').fill('wrong');
  await page.getByRole('button', { name: 'Sign in' }).click();
  expect(await page.getByRole('alert').innerText()).toMatch(/password/i);
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByLabel('Password').fill(ADMIN_PASSWORD);
  await page.keyboard.press('Enter');
  await page.getByRole('heading', { name: 'Page not found' }).waitFor();

  await page.getByRole('button', { name: 'Sign out' }).click();
  await page.getByRole('heading', { name: 'Sign in' }).waitFor();
  expect((await page.request.get('/api/v1/session')).status()).toBe(401);
});

it('has an accessibility check that can fail', async () => {
  const page = await browser.open();
  await settled(page);
  await page.getByRole('main').evaluate((main) => main.append(document.createElement('button')));
  expect(await accessibilityFaults(page)).toEqual([expect.stringContaining('button-name')]);
});
