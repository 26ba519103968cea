import { jest } from '@jest/globals';
import type { Rows } from '@prodrome/sdk';
import type { Page } from 'playwright-core';
import { describeWithPublicData, publicData } from '../../../tools/testing/public-data.ts';
import { addPump, at, pumpRows, scoredUpTo } from '../../server/test/plant.ts';
import { useServer } from '../../server/test/server.ts';
import { accessibilityFaults, settled, useBrowser } from './browser.ts';
import { press } from './gestures.ts';

jest.setTimeout(400_000);

const proposal = (page: Page, name: string) =>
  page.getByRole('group', { name, exact: true }).filter({ has: page.getByRole('heading') });

/** A pump that stopped once and ran hot once, with an hour meter and 16 spare inputs. */
function untidyPump(prefix: string): Rows {
  const pump = pumpRows(prefix, 1_400, [[600, 700]]);
  const spares = Array.from({ length: 16 }, (_, index) => index);
  const values = Array.from(pump.times, (_, row) => [
    ...(row >= 200 && row < 300 ? [0, 0, 0.2, 20] : pump.values.subarray(row * 4, row * 4 + 4)),
    row / 60,
    ...spares,
  ]);
  const tags = [...pump.tags, `${prefix}.hours`, ...spares.map((index) => `${prefix}.<b>spare ${index}`)];
  return { ...pump, tags, values: Float64Array.from(values.flat()) };
}

describe('a simulated pump', () => {
  const server = useServer();
  const browser = useBrowser(server);

  it('is set up by accepting one proposal and then the rest', async () => {
    const { asset, rows } = await addPump(server.api, { rows: untidyPump });
    const [load, , current, bearing] = rows.tags;
    const page = await browser.open(`/models/new?asset=${asset.id}`);
    await proposal(page, 'Running condition').getByText('Threshold', { exact: true }).waitFor();
    await proposal(page, 'Context tags')
      .getByRole('img', { name: `against ${load}` })
      .waitFor();
    await proposal(page, 'Healthy time').getByRole('slider', { name: bearing }).waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await page.getByLabel('Running when').inputValue()).toBe('');

    await press(proposal(page, 'Running condition'), 'Accept');
    const condition = await page.getByLabel('Running when').inputValue();
    expect(condition).toContain(`[${current}] > `);
    await press(page, 'Accept all');
    expect(await page.getByRole('button', { name: 'Accepted', exact: true }).count()).toBe(4);
    await page.setViewportSize({ width: 390, height: 800 });
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.waitForFunction(() => document.documentElement.scrollWidth <= 390);

    await page.getByLabel('Model name').fill('Accepted');
    await press(page, 'Create and mark healthy time');
    await proposal(page, 'Proposed healthy time').getByRole('button', { name: 'Accepted' }).waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await press(page, 'Train');
    await page.getByRole('heading', { name: 'What it will catch' }).waitFor({ timeout: 200_000 });

    const [{ recipe, ranges, report }] = await server.api.all('versions');
    expect(recipe.tags.toSorted()).toEqual(rows.tags.slice(0, 4).toSorted());
    expect(recipe.settings).toMatchObject({ contextTags: [load], running: { condition } });
    expect(report.rows.stopped).toBe(100);
    expect(ranges).toHaveLength(2);
    expect(ranges[0].to < at(600) && ranges[1].from > at(700)).toBe(true);
  });

  it('has its healthy time proposed where it is trained, with one notice for its constant tags', async () => {
    const { model, rows } = await addPump(server.api, { rows: untidyPump });
    const page = await browser.open(`/models/${model.id}/train`);
    await press(page, 'Accept');
    await page.getByText('16 tags are left out, as they were constant').waitFor();
    expect(await page.locator('.notice').count()).toBe(1);
    const charted = await page.locator('figcaption strong').allInnerTexts();
    expect(charted.slice(0, 2)).toEqual([rows.tags[0], rows.tags[3]]);
  });

  it('says when there is nothing to propose, and draws a condition that is typed', async () => {
    const { asset, rows } = await addPump(server.api, { rows: (prefix) => pumpRows(prefix, 30) });
    const page = await browser.open(`/models/new?asset=${asset.id}`);
    await page.getByText('Nothing to propose. The history is too short').waitFor();
    expect(await page.getByRole('button', { name: /^Accept/ }).count()).toBe(0);
    await page.getByLabel('Running when').fill(`[${rows.tags[1]}] > 110 and [no such tag] > 1`);
    await page.getByText('Threshold', { exact: true }).waitFor();
    expect(await page.locator('figcaption strong').allInnerTexts()).toEqual([rows.tags[1]]);
    expect(await accessibilityFaults(page)).toEqual([]);
  });
});

describeWithPublicData('a real coal mill', () => {
  const server = useServer();
  const browser = useBrowser(server);

  it("goes from an empty plant to the blockage's incident in twelve clicks, by the proposals alone", async () => {
    const page = await browser.open();
    let clicks = 0;
    await page.exposeFunction('countClick', () => clicks++);
    await page.evaluate(
      "addEventListener('click', (event) => event.isTrusted && event.detail > 0 && countClick(), true)",
    );
    await press(page, 'Add a machine');
    await page.getByLabel('Name').fill('Mill');
    await press(page.getByRole('dialog'), 'Add');
    await page.getByRole('link', { name: 'Import its history' }).click();
    await page
      .locator('input[type=file]')
      .setInputFiles(
        ['normal-a', 'normal-b', 'blockage'].map((name) => publicData('coal-mill', `${name}.csv`)),
      );
    // Choosing files takes a click that the test does not make.
    clicks++;
    await press(page, /^Import \d/);
    await page.getByRole('link', { name: 'Create a model' }).click();
    await press(page, 'Accept all');
    await press(page, 'Create and mark healthy time');
    await page.getByRole('list', { name: 'Marked ranges' }).waitFor();
    await settled(page);
    await press(page, 'Train');
    await page.getByRole('heading', { name: 'What it will catch' }).waitFor({ timeout: 200_000 });
    await press(page, 'Go live');
    await press(page.getByRole('dialog'), 'Go live');
    await page.getByRole('dialog').waitFor({ state: 'detached' });

    const [version] = await server.api.all('versions');
    expect(version.recipe.settings).toMatchObject({
      contextTags: [expect.stringContaining('Unit load')],
      running: { condition: expect.stringContaining('Mill current') },
    });
    await scoredUpTo(server.api, version, '2021-03-03T00:19:44.000Z');
    const [blockage, ...others] = await server.api.all('incidents');
    expect(others).toEqual([]);
    expect(blockage.startedAt).toMatch(/^2021-03-03T00:1[56]/);
    await page.locator(`a[href="/incidents/${blockage.id}"]`).first().click();
    await page.getByText(blockage.summary).first().waitFor();
    expect(clicks).toBeLessThanOrEqual(12);
  });
});
