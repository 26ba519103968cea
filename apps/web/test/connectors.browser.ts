import { OPCUA_USER, useOpcuaServer } from '../../server/test/opcua-server.ts';
import { useServer } from '../../server/test/server.ts';
import { accessibilityFaults, useBrowser } from './browser.ts';
import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';

const server = useServer();
const plc = useOpcuaServer();
const browser = useBrowser(server);

it('adds a secured OPC UA connector, exchanges trust, browses, and shows a live value', async () => {
  const page = await browser.open('/connectors');
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  await press('Add a connector');
  await page.getByLabel('Name', { exact: true }).fill('Pump <b>PLC</b>');
  await page.getByLabel('Address').fill(plc.url());
  await page.getByLabel('User name').fill(OPCUA_USER.username);
  await page.getByLabel('Password').fill(OPCUA_USER.password);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.screenshot({ path: 'test-results/connector-new.png' });
  await press('Save');

  await page.getByText(plc.fingerprint).waitFor();
  const [download] = await Promise.all([page.waitForEvent('download'), press("Prodrome's certificate")]);
  await plc.trust(new X509Certificate(readFileSync(await download.path())).toString());
  await page.screenshot({ path: 'test-results/connector-trust.png' });
  await press('Trust it');
  await page.getByText('Connected', { exact: true }).waitFor();

  await plc.write({ name: 'flow', value: 41.5 });
  await press('Browse the server');
  await press('Pump');
  await page.getByRole('checkbox', { name: 'flow' }).check();
  await page.getByLabel('Tag for flow').fill('P1.Flow');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.screenshot({ path: 'test-results/connector-browse.png' });
  await press('Follow 1 node');
  await page.getByRole('table', { name: 'Last values' }).getByText('41.5').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.screenshot({ path: 'test-results/connector-live.png' });

  await page.getByRole('link', { name: 'Connectors' }).first().click();
  await page.getByText('P1.Flow: 41.5').waitFor();
  expect(await page.getByRole('table', { name: 'Connectors' }).innerText()).toContain('Pump <b>PLC</b>');
});
