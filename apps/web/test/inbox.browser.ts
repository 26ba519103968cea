import { eventually } from '../../server/test/api.ts';
import { addFedPump } from '../../server/test/incidents.ts';
import { useServer } from '../../server/test/server.ts';
import { accessibilityFaults, useBrowser } from './browser.ts';

const server = useServer({ env: { PRODROME_STALL_AFTER_MS: '1000' } });
const browser = useBrowser(server);

it('shows an event, a dead sensor and an ended alarm, on a phone too, and mutes the sensor', async () => {
  const { api } = server;
  const { id: parentId } = await api.post('assets', { kind: 'unit', name: 'Unit 1' });
  const pumps = await Promise.all([
    ...[0, 1, 2].map((delay) => addFedPump(api, [[1_100 + delay, Infinity]], { parentId })),
    addFedPump(api, [[1_010, 1_030]], { change: (row, values) => void (row > 1_100 && (values[2] = NaN)) }),
  ]);
  await Promise.all(pumps.map(({ feed }) => feed(1_150)));
  await api.patch(`assets/${pumps[1].asset.id}`, { criticality: 'high' });
  await server.sql(
    `UPDATE incidents SET growth = 2, limit_at = last_alarm_at + interval '30 hours' WHERE asset_id = $1`,
    [pumps[1].asset.id],
  );
  await eventually(async () => (await api.all('blind-spells')).length > 0);

  const phone = await browser.open('/incidents', { viewport: { width: 390, height: 844 } });
  const ended = (await phone.getByText('Alarm ended', { exact: true }).boundingBox())!;
  expect(ended.x + ended.width).toBeLessThan(390 - 16);
  await phone.getByText('Partly watched: Sensor out').waitFor();
  expect(await accessibilityFaults(phone)).toEqual([]);

  const page = await browser.open('/incidents');
  const event = page.getByRole('row', { name: /One event: 3 machines of Unit 1/ });
  expect(await event.innerText()).toMatch(/High criticality.*Limit in 1\sd 6\sh/s);
  expect(await page.locator('[data-incident]').count()).toBe(2);
  await page.getByRole('button', { name: `Mute ${pumps[3].prefix}.current` }).click();
  await page.getByLabel('Why').fill('<b>Cable</b> cut');
  await page.getByRole('button', { name: 'Mute', exact: true }).click();
  await page.getByText('Partly watched').waitFor({ state: 'detached' });
  await page.getByRole('link', { name: 'Show its 2 other incidents' }).click();
  await page.locator('[data-incident]').nth(2).waitFor();

  await page.getByRole('link', { name: 'My shift' }).click();
  for (const name of ['Opened (4)', 'Alarm ended (1)', 'Not watched (1)', 'Muted tags (1)'])
    await page.getByRole('heading', { name }).waitFor();
  await page.getByText('<b>Cable</b> cut').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
});
