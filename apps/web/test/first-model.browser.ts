import { jest } from '@jest/globals';
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Page } from 'playwright-core';
import { describeWithPublicData, publicData } from '../../../tools/testing/public-data.ts';
import { at, pumpRows, scoredUpTo } from '../../server/test/plant.ts';
import { COMMAND, useServer, type TestServer } from '../../server/test/server.ts';
import { accessibilityFaults, settled, useBrowser } from './browser.ts';
import { drag, press } from './gestures.ts';

jest.setTimeout(400_000);

const folder = mkdtempSync(join(tmpdir(), 'prodrome-first-model-'));
afterAll(() => rmSync(folder, { recursive: true }));

interface Files {
  healthy: string[];
  faulty: string;
  /** A share of the time axis that lies between the healthy files and the faulty one. */
  between: number;
}

/** Follows the pages from an empty plant to a live model, as a first-time user would. */
async function goLive(page: Page, { healthy, faulty, between }: Files): Promise<void> {
  await press(page, 'Add a machine');
  await page.getByLabel('Name').fill('Mill <A>');
  await press(page.getByRole('dialog'), 'Add');
  await page.getByRole('link', { name: 'Import its history' }).click();

  await page.locator('input[type=file]').setInputFiles([...healthy, faulty]);
  await press(page, /^Import \d/);
  await page.getByRole('link', { name: 'Create a model' }).click();

  await page.getByRole('heading', { name: 'How it runs' }).waitFor();
  await press(page, 'Create and mark healthy time');

  await page.getByRole('slider').first().waitFor();
  await settled(page);
  await drag(page.getByRole('slider').first(), between, -0.01);
  await press(page, 'Train');

  await page.getByRole('heading', { name: 'What it will catch' }).waitFor({ timeout: 200_000 });
  await press(page, 'Go live');
  await press(page.getByRole('dialog'), 'Go live');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

async function detect({ healthy, faulty }: Files): Promise<Record<string, string>[]> {
  const out = join(folder, 'scores.csv');
  await promisify(execFile)(process.execPath, [
    COMMAND,
    'detect',
    '--train',
    ...healthy,
    '--data',
    faulty,
    '--out',
    out,
  ]);
  const [names, ...lines] = readFileSync(out, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return lines.map((cells) => Object.fromEntries(names.map((name, column) => [name, cells[column]])));
}

/** Returns the row at which the incident that the page shows began. */
async function followFilesToIncident(server: TestServer, page: Page, files: Files): Promise<number> {
  await goLive(page, files);
  const printed = await detect(files);
  const [version] = await server.api.all('versions');
  await scoredUpTo(server.api, version, new Date(printed.at(-1)!.time).toISOString());

  const stored = await server.api.all(`scores?versionId=${version.id}`);
  expect(stored.map(({ time, alarm }) => [Date.parse(time), alarm])).toEqual(
    printed.map(({ time, alarm }) => [Date.parse(time), alarm === '1']),
  );
  // The pages list tags by name and the command takes them as the file has them, so sums round differently.
  const differences = stored.flatMap((row, index) =>
    ['score', 'limit'].map(
      (key) => Math.abs((row[key] ?? NaN) - parseFloat(printed[index][key])) / row.limit,
    ),
  );
  expect(Math.max(...differences)).toBeLessThan(1e-9);

  const [incident, ...others] = await server.api.all('incidents');
  expect(others).toEqual([]);
  await page.goto(`/models/${version.modelId}`);
  await page.getByRole('slider', { name: incident.contributions[0].tag }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.locator(`a[href="/incidents/${incident.id}"]`).click();
  await page.getByText(incident.summary).first().waitFor();
  await settled(page);
  return printed.findIndex(({ time }) => Date.parse(time) === Date.parse(incident.startedAt));
}

describeWithPublicData('a real coal mill', () => {
  const server = useServer();
  const browser = useBrowser(server);

  it("goes from three files to the blockage's incident, with the command's scores", async () => {
    const [a, b, faulty] = ['normal-a', 'normal-b', 'blockage'].map((name) =>
      publicData('coal-mill', `${name}.csv`),
    );
    const row = await followFilesToIncident(server, await browser.open(), {
      healthy: [a, b],
      faulty,
      between: 0.8,
    });
    expect(row).toBeGreaterThanOrEqual(900);
    expect(row).toBeLessThanOrEqual(975);
  });
});

describe('a simulated pump', () => {
  const server = useServer();
  const browser = useBrowser(server);

  function writePump(name: string, from: number, to: number): string {
    const { tags, values } = pumpRows('P1', 2_000, [[1_800, Infinity]]);
    const lines = Array.from({ length: to - from }, (_, index) => from + index).map((row) =>
      [at(row), ...values.subarray(row * 4, row * 4 + 4)].join(),
    );
    writeFileSync(join(folder, name), [['time', ...tags].join(), ...lines].join('\n'));
    return join(folder, name);
  }

  it("goes from two files to the hot bearing's incident, with the command's scores", async () => {
    const files = {
      healthy: [writePump('healthy.csv', 0, 1_400)],
      faulty: writePump('faulty.csv', 1_700, 2_000),
      between: 0.78,
    };
    expect(await followFilesToIncident(server, await browser.open(), files)).toBe(100);
  });
});
