import type { TestServer } from '../../apps/server/test/server.ts';
import { buildListedPlant } from './listed-plant.ts';
import { listsInBrowser } from './lists-in-browser.ts';
import { type Figure, percentile, timed, whole } from './measure.ts';

const RUNS = 5;
const TARGET = '300 ms';

const INBOX_TABS = ['inbox=true&order=urgent', 'open=true&order=urgent', 'shelved=true', 'open=false', ''];
/** In many rows, in a few notes, in a machine's name and a tag's, and nowhere. */
const SEARCHES = ['bearing', 'misaligned', 'mill vibration', 'turbine'];
const MODEL_SEARCHES = ['health', 'M4711.SIGNAL3', 'mill unit 17', 'turbine'];

const searchesOf = (texts: string[]): string[] => texts.map((text) => `search=${encodeURIComponent(text)}`);
const ordersOf = (keys: string[]): string[] =>
  keys.flatMap((key) => [`sort=${key}`, `sort=${key}&descending=true`]);

/** What the inbox asks for at once: its rows, its tabs' counts, the menu's count and the blind spells. */
const inbox = (tab: string, search = '', order = ''): string[] => [
  `incidents?limit=50&${[tab, search, order].filter(Boolean).join('&')}`,
  `incidents/counts?${search}`,
  ...(search || order ? [] : ['incidents/counts', 'blind-spells?open=true&limit=1000']),
];

const modelList = (choice = ''): string[] => [`fleet/models?limit=50&${choice}`, 'detectors'];

/** The requests that each page makes before it shows its first rows, and then the pages themselves. */
export async function measureLists(server: TestServer, models: number): Promise<Figure[]> {
  const { api, sql } = server;
  async function medianOf(paths: string[]): Promise<number> {
    const times: number[] = [];
    for (let run = 0; run < RUNS; run++)
      times.push(await timed(() => Promise.all(paths.map((path) => api.get(path)))));
    return percentile(times, 0.5);
  }
  async function slowest(work: string, views: string[][]): Promise<Figure> {
    const times: number[] = [];
    for (const paths of views) times.push(await medianOf(paths));
    const most = Math.max(...times);
    const which =
      views.length > 1 ? `, the slowest of ${views.length}: \`${views[times.indexOf(most)][0]}\`` : '';
    return { work, measured: `${whole(most)} ms${which}`, target: TARGET };
  }

  const [{ incidents }] = await sql('SELECT count(*)::int AS incidents FROM incidents');
  const { machines } = await api.get('fleet');
  const shown: string[] = machines
    .slice(0, 50)
    .flatMap((machine) => machine.models.map(({ modelId }) => `modelIds=${modelId}`));
  const inboxOrders = ordersOf(['asset', 'severity', 'limitAt', 'startedAt', 'state']);
  const modelOrders = ordersOf(['name', 'state', 'scoredUpTo', 'detector', 'tags', 'intervalMs']);
  const [waiting, all] = [INBOX_TABS[0], ''];
  return [
    { work: 'The plant', measured: `${whole(models)} models, ${whole(incidents)} incidents`, target: '' },
    await slowest('The plant tree, read once before the first page', [['assets?limit=10000']]),
    await slowest('Overview, which is searched and sorted in the browser', [['fleet', 'incidents/counts']]),
    await slowest("Overview: its first rows' recent scores, which follow", [
      [`fleet/trends?${shown.join('&')}`],
    ]),
    await slowest(
      'Inbox: its tabs',
      INBOX_TABS.map((tab) => inbox(tab)),
    ),
    await slowest(
      'Inbox: searches',
      [waiting, all].flatMap((tab) => searchesOf(SEARCHES).map((search) => inbox(tab, search))),
    ),
    await slowest(
      'Inbox: sort orders',
      [waiting, all].flatMap((tab) => inboxOrders.map((order) => inbox(tab, '', order))),
    ),
    await slowest('Model list', [[...modelList(), 'incidents/counts']]),
    await slowest(
      'Model list: searches and filters',
      [...searchesOf(MODEL_SEARCHES), 'state=live', 'state=not-live'].map(modelList),
    ),
    await slowest('Model list: sort orders', modelOrders.map(modelList)),
    ...(await listsInBrowser(server)),
  ];
}

export async function lists(server: TestServer, models = 5_000): Promise<Figure[]> {
  await buildListedPlant(server, models);
  return measureLists(server, models);
}
