import { mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { ADMIN_PASSWORD, type TestServer } from '../../server/test/server.ts';
import { findChromium } from './chromium.ts';

const RESULTS = join(import.meta.dirname, '../../../test-results');

export interface OpenOptions extends BrowserContextOptions {
  /** The administrator by default. Null stays signed out. */
  user?: { username: string; password: string } | null;
}

export interface TestBrowser {
  /** Opens a path in a session of its own. It is closed after the test. */
  open(path?: string, options?: OpenOptions): Promise<Page>;
}

/**
 * One Chromium for a test file. A test fails if a page throws, logs an error or reaches for another host.
 * Each page's last state is saved in test-results/.
 */
export function useBrowser(server: Pick<TestServer, 'url'>): TestBrowser {
  let browser: Browser;
  const pages: Page[] = [];
  const faults: string[] = [];

  beforeAll(async () => {
    const executablePath = findChromium();
    if (!executablePath)
      throw new Error('Browser tests need Chromium on the PATH, or its path in PRODROME_CHROMIUM.');
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser?.close());
  afterEach(async () => {
    mkdirSync(RESULTS, { recursive: true });
    const name = expect.getState().currentTestName?.replace(/\W+/g, '-').slice(0, 100);
    for (const [index, page] of pages.splice(0).entries()) {
      if (!page.isClosed())
        await page.screenshot({ path: join(RESULTS, `${name}-${index}.png`), fullPage: true });
      await page.context().close();
    }
    expect(faults.splice(0)).toEqual([]);
  });

  return {
    async open(path = '/', { user = { username: 'admin', password: ADMIN_PASSWORD }, ...options } = {}) {
      const context = await browser.newContext({
        baseURL: server.url,
        viewport: { width: 1360, height: 900 },
        reducedMotion: 'reduce',
        ...options,
      });
      context.setDefaultTimeout(45_000);
      if (user) expect((await context.request.post('/api/v1/session', { data: user })).ok()).toBe(true);
      const page = await context.newPage();
      pages.push(page);
      page.on('pageerror', (error) => faults.push(`${page.url()}: ${error.stack}`));
      page.on('request', (request) => {
        if (/^http/.test(request.url()) && new URL(request.url()).hostname !== '127.0.0.1')
          faults.push(`Asked for ${request.url()}`);
      });
      page.on('console', (message) => {
        // Chromium logs each refusal by the API, which the pages show and tests provoke.
        const refusal = /status of 4\d\d/.test(message.text()) && message.location().url.includes('/api/');
        if (message.type() === 'error' && !refusal) faults.push(`${page.url()}: ${message.text()}`);
      });
      await page.goto(path);
      return page;
    },
  };
}

/** Waits until the page has its heading and nothing on it is still loading. */
export async function settled(page: Page): Promise<void> {
  await page.waitForFunction(
    () => document.querySelector('h1') && !document.querySelector('[aria-busy="true"]'),
  );
}

const axeSource = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** What axe-core finds serious or critical on the page as it stands, one line an element. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  await settled(page);
  if (!(await page.evaluate('Boolean(window.axe)'))) await page.evaluate(axeSource);
  const { violations }: import('axe-core').AxeResults = await page.evaluate(
    "axe.run({ resultTypes: ['violations'] })",
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id} at ${page.url()}: ${html} ${failureSummary}`),
    );
}
