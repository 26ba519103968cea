import { setTimeout as sleep } from 'node:timers/promises';
import { type Page, chromium } from 'playwright-core';
import { ADMIN_PASSWORD, type TestServer } from '../../apps/server/test/server.ts';
import { findChromium } from '../../apps/web/test/chromium.ts';
import { type Figure, percentile, whole } from './measure.ts';

const RUNS = 5;
const HINT_SECONDS = 30;

const PAGES = [
  { name: 'Overview', path: '/', table: 'Machines', list: '/api/v1/fleet' },
  { name: 'Inbox', path: '/incidents', table: 'Incidents', list: '/api/v1/incidents' },
  { name: 'Model list', path: '/models', table: 'Models', list: '/api/v1/fleet/models' },
];

/** Runs in the page. Gives its clock once the table's rows have been painted. */
const whenPainted = (table: string): Promise<number> =>
  new Promise((resolve) => {
    const look = (): void => {
      if (document.querySelector(`table[aria-label="${table}"] tbody tr`))
        setTimeout(() => resolve(performance.now()));
      else requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
  });

async function timeOpening(page: Page, { path, table }: (typeof PAGES)[number]): Promise<string> {
  const [loaded, clicked]: number[][] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    await page.goto(path, { waitUntil: 'commit' });
    loaded.push(await page.evaluate(whenPainted, table));
    await page.click('nav a[href="/maintenance"]');
    await sleep(500);
    const began = await page.$eval(
      `nav a[href="${path}"]`,
      (link: HTMLElement) => (link.click(), performance.now()),
    );
    clicked.push((await page.evaluate(whenPainted, table)) - began);
  }
  return `${whole(percentile(clicked, 0.5))} ms from the menu, ${whole(percentile(loaded, 0.5))} ms as a new page`;
}

/** The hints of a fleet that is scored each minute: one for each model's scores, and one for each incident in alarm. */
async function sendHints({ sql }: TestServer): Promise<void> {
  for (let second = 0; second < HINT_SECONDS; second++) {
    const share = `mod(abs(hashtext(id::text)), 60) = ${second}`;
    await Promise.all([
      sleep(1_000),
      sql(`SELECT pg_notify('prodrome_events', json_build_object('type', type, 'id', id, 'assetId', asset_id)::text) FROM (
             SELECT 'scores' AS type, version_id AS id, asset_id FROM watches
             UNION ALL SELECT 'incident', id, asset_id FROM incidents WHERE ended_at IS NULL) hints WHERE ${share}`),
    ]);
  }
}

/** Chromium shares the cores with the server, as it would not in a plant. */
export async function listsInBrowser(server: TestServer): Promise<Figure[]> {
  const executablePath = findChromium();
  if (!executablePath)
    return [{ work: 'The pages in Chromium', measured: 'not run: no Chromium', target: '' }];
  const browser = await chromium.launch({ executablePath });
  try {
    const opened: Page[] = [];
    const figures: Figure[] = [];
    for (const each of PAGES) {
      const page = await browser.newPage({ baseURL: server.url, viewport: { width: 1360, height: 900 } });
      await page.request.post('/api/v1/session', { data: { username: 'admin', password: ADMIN_PASSWORD } });
      figures.push({
        work: `${each.name} in Chromium, to its first rows`,
        measured: await timeOpening(page, each),
        target: '',
      });
      await page.goto('about:blank');
      opened.push(page);
    }
    const reloads = PAGES.map(() => 0);
    for (const [index, page] of opened.entries()) await page.goto(PAGES[index].path);
    await sleep(3_000);
    for (const [index, page] of opened.entries())
      page.on(
        'request',
        (request) => (reloads[index] += Number(new URL(request.url()).pathname === PAGES[index].list)),
      );
    await sendHints(server);
    const measured = PAGES.map(({ name }, index) => `${name} ${reloads[index]}`).join(', ');
    return [
      ...figures,
      {
        work: `Reloads of an open page in ${HINT_SECONDS} s of the fleet's change hints`,
        measured,
        target: '',
      },
    ];
  } finally {
    await browser.close();
  }
}
