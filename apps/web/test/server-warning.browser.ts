import { useServer } from '../../server/test/server.ts';
import { settled, useBrowser } from './browser.ts';

const browser = useBrowser(useServer());

test("the server's warning stands above the page, and only while there is one", async () => {
  const page = await browser.open('/jobs');
  await settled(page);
  expect(await page.getByRole('alert').count()).toBe(0);

  const warning = "The database's disk is nearly full: 412 MB are free. Free some space, or set a retention.";
  await page.route('**/readyz', (route) => route.fulfill({ json: { status: 'ok', warning } }));
  await page.reload();
  expect((await page.getByRole('alert').innerText()).trim()).toBe(warning);
});
