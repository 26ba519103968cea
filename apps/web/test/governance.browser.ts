import type { Page } from 'playwright-core';
import { LAST_ROW, addAdaptingPump, newLoadRows } from '../../server/test/adapting-pump.ts';
import { eventually } from '../../server/test/api.ts';
import { at, postRows } from '../../server/test/plant.ts';
import { useServer } from '../../server/test/server.ts';
import { PASSWORD } from '../../server/test/users.ts';
import { accessibilityFaults, settled, useBrowser } from './browser.ts';

const server = useServer();
const browser = useBrowser(server);

const as = (username: string) => ({ user: { username, password: PASSWORD } });
const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });

/** Clicks a button, fills its dialog and submits it. */
async function act(page: Page, name: string | RegExp, fields: Record<string, string> = {}): Promise<void> {
  await button(page, name).click();
  const dialog = page.getByRole('dialog');
  for (const [label, value] of Object.entries(fields))
    await dialog.getByLabel(label, { exact: true }).fill(value);
  await dialog.locator('[type=submit]').click();
  await dialog.waitFor({ state: 'detached' });
}

let unit: any, pump: any;

beforeAll(async () => {
  const site = await server.api.post('assets', { kind: 'site', name: 'Works' });
  unit = await server.api.post('assets', { kind: 'unit', name: 'Unit 1', parentId: site.id });
  pump = await addAdaptingPump(server.api, { parentId: unit.id });
  await server.api.post('users', {
    username: 'author',
    password: PASSWORD,
    grants: [{ role: 'approver', assetId: unit.id }],
  });
});

it('adds an approver, and asks for a second person', async () => {
  const page = await browser.open('/users');
  await button(page, 'Add a user').click();
  await page.getByLabel('User name').fill('second');
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await page.getByLabel('Role', { exact: true }).selectOption({ label: 'Approver: also approves versions' });
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Add').click();
  await page.getByText('Approver on the whole plant').waitFor();
  await page.getByLabel('Works', { exact: true }).check();
  await eventually(async () => (await server.api.all('approval-rules')).length === 1);
  expect(await accessibilityFaults(page)).toEqual([]);
});

it('goes from a new load range to a proposal, approval, shadow, live, rollback and "as of"', async () => {
  const { model, asset } = pump;
  const author = await browser.open(`/models/${model.id}?tab=upkeep`, as('author'));
  await author.getByText('Outside its trained range').waitFor();
  await button(author, 'Change policy').click();
  await author
    .getByRole('dialog')
    .getByLabel('Memory updates')
    .selectOption({ label: 'Propose, for a person to review' });
  // A tenth of a day: the pump has not run a whole one since.
  await author.getByLabel('Quarantine', { exact: true }).fill('0.1');
  await button(author, 'Save').click();

  await author.getByRole('link', { name: 'Was this running healthy?' }).click();
  await author.getByRole('radio', { name: 'Healthy', exact: true }).check();
  await author.getByText('The map and the rows').click();
  await author.getByLabel('Across').selectOption({ label: `${pump.prefix}.load` });
  await author.getByRole('checkbox').first().uncheck();
  expect(await accessibilityFaults(author)).toEqual([]);
  await act(author, 'Accept 1 healthy period', { Reason: 'The pump now runs at high load.' });
  await author.getByText('someone other than author').waitFor();
  expect(await button(author, /^(Approve|Go live)$/).count()).toBe(0);
  const [update] = await server.api.all('memory-updates');
  expect(update.acceptedRows).toHaveLength(update.summary.adds - 1);

  const second = await browser.open('/approvals', as('second'));
  await second
    .getByRole('table', { name: 'Versions on their way' })
    .getByRole('link', { name: 'Pump' })
    .click();
  await second.getByRole('rowheader', { name: 'Learned since' }).waitFor();
  expect(await accessibilityFaults(second)).toEqual([]);
  await act(second, 'Approve', { Reason: 'As sensitive as before.' });

  await act(author, 'Run in shadow', { 'Score from': at(1_000).slice(0, 16) });
  await eventually(async () =>
    (await server.api.all('watches')).some(
      ({ role, watermark }) => role === 'shadow' && watermark === at(LAST_ROW),
    ),
  );
  await act(author, 'Go live');
  await act(author, 'Roll back', { Reason: 'The high load was only a trial.' });
  expect((await server.api.all(`versions?modelId=${model.id}`)).map(({ state }) => state)).toEqual([
    'retired',
    'live',
  ]);

  const [rolledBack, promoted] = await server.api.all('deployments?role=live');
  const standingsAt = async (time: number): Promise<string[]> => {
    await second.goto(`/as-of?asset=${asset.id}&at=${new Date(time).toISOString()}`);
    await settled(second);
    return second.getByRole('table', { name: 'Deployed versions' }).locator('tbody tr').allInnerTexts();
  };
  expect(await standingsAt(Date.parse(at(0)))).toEqual([]);
  await second.getByText('Nothing was watching').waitFor();
  expect(await standingsAt(Date.parse(at(1_100)))).toEqual([]);
  await second.getByText('This time was scored afterwards').waitFor();
  await second.getByRole('row', { name: /version 1.*Live.*Scored from/ }).waitFor();
  expect(await standingsAt(Date.parse(promoted.createdAt) - 1)).toEqual([
    expect.stringMatching(/version 2.*Shadow/s),
    expect.stringMatching(/version 1.*Live/s),
  ]);
  expect(await standingsAt(Date.parse(rolledBack.createdAt))).toEqual([
    expect.stringMatching(/version 1.*Live.*only a trial/s),
  ]);
  expect(await standingsAt(Date.parse(rolledBack.createdAt) - 1)).toEqual([
    expect.stringMatching(/version 2.*Live.*Then learned.*by author.*second.*As sensitive as before/s),
  ]);
  expect(await accessibilityFaults(second)).toEqual([]);
});

it('reproduces a version, prints its card, and finds it in a sound audit log', async () => {
  const [child] = await server.api.all('versions');
  const page = await browser.open(`/versions/${child.id}`);
  await button(page, 'Reproduce').click();
  await page.getByText('Reproduced exactly').waitFor();
  await page.getByRole('link', { name: 'Model card' }).click();
  await page.getByText(child.fingerprint).waitFor();
  await page.getByText('Detector: Memory update policy').waitFor();
  await page.screenshot({ path: 'test-results/model-card.png', fullPage: true });
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.goto(`/audit?subject=${child.id}`);
  await page.getByRole('link', { name: 'Version reproduce' }).waitFor();
  await button(page, 'Verify').click();
  await page.getByText('The log is sound').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
});

it('makes a template of the pump, and trains its sister from it', async () => {
  const sister = await server.api.post('assets', { kind: 'equipment', name: 'Sister', parentId: unit.id });
  await postRows(server.api, newLoadRows('S2'), sister.id);
  const page = await browser.open(`/models/${pump.model.id}?tab=versions`);
  await act(page, 'Make a template', { Name: 'Feed pump' });
  await page.getByRole('checkbox', { name: /Sister/ }).check();
  await page.getByText('4 of 4 signals found').waitFor();
  await page.getByLabel('Healthy from').fill(at(0).slice(0, 16));
  await page.getByLabel('Healthy to').fill(at(999).slice(0, 16));
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Create and train 1 model').click();
  await page.getByRole('row', { name: /Sister.*Draft/ }).waitFor();
  expect(await server.api.all(`models?assetId=${sister.id}`)).toMatchObject([
    { settings: { contextTags: ['S2.load'] } },
  ]);
});

it('makes a token that works until it is revoked', async () => {
  const page = await browser.open('/account', as('author'));
  await act(page, 'Make a token', { Name: 'Dashboard' });
  const headers = { authorization: `Bearer ${await page.locator('code').innerText()}` };
  const status = async () => (await fetch(`${server.url}/api/v1/models`, { headers })).status;
  expect(await status()).toBe(200);
  await button(page, 'Revoke Dashboard').click();
  await page.getByText('Revoked').waitFor();
  expect(await status()).toBe(401);
  expect(await accessibilityFaults(page)).toEqual([]);
});
