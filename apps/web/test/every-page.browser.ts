import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { eventually } from '../../server/test/api.ts';
import { useServer } from '../../server/test/server.ts';
import { matchPath } from '../src/lib/paths.ts';
import { accessibilityFaults, settled, useBrowser } from './browser.ts';

const PATTERNS = [
  ...readFileSync(join(import.meta.dirname, '../src/routes.ts'), 'utf8').matchAll(/path: '(.*?)'/g),
].map(([, path]) => path);

const DESKTOP = { width: 1360, height: 900 };
const TABLET = { width: 768, height: 1024 };
const PHONE = { width: 390, height: 844 };
const LOOKS = {
  demo: [
    { name: 'desktop-light', ...DESKTOP, colorScheme: 'light' },
    { name: 'phone-dark', ...PHONE, colorScheme: 'dark' },
  ],
  empty: [{ name: 'tablet-light', ...TABLET, colorScheme: 'light' }],
} as const;
type Plant = keyof typeof LOOKS;

/** Links with the same route and tab lead to the same kind of view. */
function viewOf(link: string): string | undefined {
  const { pathname, searchParams } = new URL(link, 'http://localhost');
  const pattern = PATTERNS.find((candidate) => matchPath(candidate, pathname));
  return pattern && [pattern, ...searchParams.getAll('tab')].join(' ');
}

async function inspect(page: Page, plant: Plant, view: string): Promise<string[]> {
  const faults: string[] = [];
  for (const { name: look, colorScheme, ...size } of LOOKS[plant]) {
    await page.setViewportSize(size);
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    faults.push(...(await accessibilityFaults(page)));
    if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
      faults.push(`${page.url()} is too wide for ${look}`);
    if (process.env.PRODROME_SCREENSHOTS) {
      await page.screenshot({
        path: join(
          process.env.PRODROME_SCREENSHOTS,
          `${plant} ${view} ${look}`.replace(/\W+/g, '-') + '.png',
        ),
        fullPage: true,
      });
    }
  }
  const errors = await page.getByRole('alert').allInnerTexts();
  return [...faults, ...errors.map((text) => `${page.url()} shows an error: ${text}`)];
}

/** Follows links from page to page, and inspects each kind of view once. */
async function crawl(
  page: Page,
  plant: Plant,
  first: string[],
): Promise<{ faults: string[]; missed: string[] }> {
  const links = new Map(first.map((link) => [viewOf(link)!, link]));
  const faults: string[] = [];
  for (const [view, link] of links) {
    await page.evaluate((to) => {
      history.pushState(null, '', to);
      dispatchEvent(new PopStateEvent('popstate'));
    }, link);
    await settled(page);
    faults.push(...(await inspect(page, plant, view)));
    for (const found of await page
      .locator('a[href^="/"]')
      .evaluateAll((all) => all.map((a) => a.getAttribute('href')!))) {
      const next = viewOf(found);
      if (next && !links.has(next)) links.set(next, found);
      if (!next && !/^\/(api|graphql)/.test(found)) faults.push(`${link} links to no page: ${found}`);
    }
  }
  return { faults, missed: PATTERNS.filter((pattern) => !links.has(pattern)) };
}

describe('an empty plant', () => {
  const browser = useBrowser(useServer());

  it('has no page with a fault', async () => {
    const { faults } = await crawl(
      await browser.open(),
      'empty',
      PATTERNS.filter((pattern) => !pattern.includes(':')),
    );
    expect(faults).toEqual([]);
  }, 600_000);
});

describe('the demo plant', () => {
  const server = useServer({ args: ['--demo'] });
  const browser = useBrowser(server);

  /** Pages that the demo's own records do not lead to. */
  async function addRecords(): Promise<string[]> {
    const { api } = server;
    const [incident] = await eventually(async () => {
      const found = await api.all('incidents');
      return found.length > 2 ? found : undefined;
    });
    const [update, shadow] = [
      await eventually(async () => (await api.all('memory-updates'))[0]),
      await eventually(async () => (await api.all('watches')).find(({ role }) => role === 'shadow')),
    ];
    const { modelId, versionId, startedAt, lastAlarmAt, contributions } = incident;
    const test = { from: new Date(Date.parse(startedAt) - 86_400_000).toISOString(), to: lastAlarmAt };
    const backtest = await api.post('backtests', {
      modelId,
      test,
      faults: [{ from: startedAt, to: lastAlarmAt }],
      versionIds: [versionId],
    });
    const upload = await api.upload(
      'pump.csv',
      'time,Flow (t/h)\n2024-01-01T00:00:00Z,1\n2024-01-01T00:01:00Z,2\n',
    );
    const connector = {
      kind: 'mqtt',
      name: 'Broker',
      url: server.url.replace('http', 'mqtt'),
      enabled: false,
    };
    await api.post('connectors', { ...connector, options: { topics: ['plant'] } });
    await Promise.all([api.result(backtest.id), api.result(upload.jobId)]);
    const tags = contributions.slice(0, 3).map(({ tag }: { tag: string }) => ['tag', tag]);
    return [
      `/memory-updates/${update.id}`,
      `/versions/${shadow.versionId}`,
      `/models/${modelId}?tab=backtests`,
      `/trends?${new URLSearchParams(tags)}`,
    ];
  }

  it('leads to every page, and none has a fault', async () => {
    const links = await addRecords();
    expect(await crawl(await browser.open(), 'demo', ['/', ...links])).toEqual({ faults: [], missed: [] });
  }, 600_000);
});
