// Follows docs/tutorial.md step by step, but without the demo plant, whose training would only hold it up.
// With PRODROME_SCREENSHOTS=docs/images it makes that page's pictures.
import { jest } from '@jest/globals';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { repoRoot } from '../../../tools/testing/public-data.ts';
import { scoredUpTo } from '../../server/test/plant.ts';
import { useServer } from '../../server/test/server.ts';
import { settled, useBrowser } from './browser.ts';
import { press } from './gestures.ts';

jest.setTimeout(400_000);

const server = useServer();
const browser = useBrowser(server);
const folder = mkdtempSync(join(tmpdir(), 'prodrome-tutorial-'));
afterAll(() => rmSync(folder, { recursive: true }));

const follow = (within: Page | Locator, name: string): Promise<void> =>
  within.getByRole('link', { name }).first().click();

/** Saves a part of the page, down to `extra` pixels under the foot of `last` if that is given. */
async function picture(name: string, part: Locator, last = part, extra = 0): Promise<void> {
  const page = part.page();
  await last.waitFor();
  await settled(page);
  if (!process.env.PRODROME_SCREENSHOTS) return;
  await page.mouse.move(0, 0);
  await page.evaluate(() => scrollTo(0, 0));
  const [top, foot] = [(await part.boundingBox())!, (await last.boundingBox())!];
  await page.screenshot({
    path: join(process.env.PRODROME_SCREENSHOTS, `${name}.png`),
    clip: { ...top, height: foot.y + foot.height + extra - top.y },
    fullPage: true,
  });
}

it('takes the example file to a confirmed bearing fault', async () => {
  execFileSync(process.execPath, [join(repoRoot, 'tools/manual/example.ts')], { cwd: folder });
  const page = await browser.open('/', { viewport: { width: 1280, height: 1600 } });
  const [main, menu, dialog] = (['main', 'navigation', 'dialog'] as const).map((role) =>
    page.getByRole(role),
  );
  const card = (name: string) =>
    page.locator('section', { has: page.getByRole('heading', { name, exact: true }) }).last();

  await follow(menu, 'Plant');
  await press(page, 'Add an asset');
  await dialog.getByLabel('Name').fill('My fan');
  await dialog.getByLabel('Kind').selectOption('Equipment');
  await dialog.getByLabel('Type').fill('fan');
  await press(dialog, 'Add');
  await follow(page.getByRole('row', { name: 'My fan' }), 'Import data');
  await page.locator('input[type=file]').setInputFiles(join(folder, 'example-fan.csv'));
  await press(page, /^Import \d/);

  await follow(page, 'Create a model');
  await page.getByRole('button', { name: 'Accept all' }).waitFor();
  await picture('proposals', card('Proposals'), card('Proposals').getByRole('separator').nth(1));
  await press(page, 'Accept all');
  await press(page, 'Create and mark healthy time');
  await page.getByRole('slider').first().waitFor();
  await settled(page);
  await press(page, 'Train');

  await card('What it will catch').waitFor({ timeout: 200_000 });
  await card('What it would have said').getByText('Time watched').waitFor();
  await picture('trial', card('What it would have said'));
  const version = await server.api.get(new URL(page.url()).pathname.slice(1));
  await press(page, 'Go live');
  await press(dialog, 'Go live');
  await dialog.waitFor({ state: 'detached' });

  await scoredUpTo(server.api, version, '2025-03-30T23:55:00.000Z');

  await follow(menu, 'Incidents');

  await follow(page.getByRole('table', { name: 'Incidents' }), 'My fan: Front bearing temperature high');
  await picture('incident', main, page.getByRole('slider').nth(2), 28);

  await press(page, 'Close');
  await dialog.getByRole('radio', { name: 'Confirmed fault' }).check();
  await dialog.getByLabel('Failure mode').fill('Bearing wear');
  await press(dialog, 'Close with this verdict');
  await dialog.waitFor({ state: 'detached' });

  const { settings } = await server.api.get(`models/${version.modelId}`);
  expect(settings.contextTags).toContain('Ambient air temperature (°C)');
  expect(await server.api.all(`incidents?modelId=${version.modelId}`)).toMatchObject([
    { verdict: 'confirmed-fault', startedAt: expect.stringMatching(/^2025-03-27/) },
  ]);
});
