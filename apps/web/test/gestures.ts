import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { accessibilityFaults } from './browser.ts';

export const press = (within: Page | Locator, name: string | RegExp): Promise<void> =>
  within.getByRole('button', { name, exact: true }).click();

/** Drags across a chart, between two shares of its width. */
export async function drag(chart: Locator, from: number, to: number): Promise<void> {
  await chart.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await chart.boundingBox())!;
  const { mouse } = chart.page();
  await mouse.move(x + from * width, y + height / 2);
  await mouse.down();
  await mouse.move(x + to * width, y + height / 2, { steps: 3 });
  await mouse.up();
}

export const follow = (page: Page, name: string): Promise<void> =>
  page.getByRole('link', { name, exact: true }).first().click();

/** Opens the browser's file chooser with a click. */
export async function chooseFile(page: Page, name: string, text: string): Promise<void> {
  const chooser = page.waitForEvent('filechooser');
  await page.locator('input[type=file]').click();
  await (await chooser).setFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
}

/** Checks the page as it stands, on a phone and on a desktop. */
export async function inspect(page: Page, name: string): Promise<void> {
  expect(await accessibilityFaults(page)).toEqual([]);
  for (const width of [390, 1360]) {
    await page.setViewportSize({ width, height: 900 });
    const folder = process.env.PRODROME_SCREENSHOTS;
    if (folder) await page.screenshot({ path: join(folder, `${name}-${width}.png`), fullPage: true });
    expect([name, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([name, width]);
  }
}
