import { type TimeRange, stateCode } from '@prodrome/sdk';
import type { HistoryPage, HistorySample } from '../history/historian.ts';
import { type Reading, toReading } from '../source.ts';
import { type PiClient, PiError } from './client.ts';
import { type PiEvent, errorsIn, events, itemsOf, state, streamEvents } from './replies.ts';

export interface Source {
  readonly nodeId: string;
  readonly webId: string;
}

/** Events from a start, and whether the server may have cut them at maxCount, which it does without a word. */
interface Page {
  readonly items: readonly PiEvent[];
  readonly isFull: boolean;
}

const iso = (time: number): string => new Date(time).toISOString();
/** PI includes the end, and counts in ten-millionths of a second. */
const justBefore = (time: number): string => iso(time - 1).replace('Z', '9999Z');
const timeOf = ({ Timestamp }: PiEvent): number => Date.parse(Timestamp);

function readingOf(event: PiEvent): Reading {
  const { Value, Good, Questionable } = event;
  const named = typeof Value === 'object' ? state.safeParse(Value).data : undefined;
  if (event.Errors?.length || event.WebException) return { value: null, quality: errorsIn(event) };
  if (named?.IsSystem || Good === false) return { value: null, quality: named?.Name || 'Bad' };
  if (Questionable) return { value: null, quality: 'Questionable' };
  // By name, as in a file, so that a running condition can say "Running".
  return named ? { value: toReading(named.Name).value ?? stateCode(named.Name) } : toReading(Value);
}

const samplesOf = (items: readonly PiEvent[]): HistorySample[] =>
  items.map((event) => ({ time: timeOf(event), ...readingOf(event) }));

const pathOf = ({ webId }: Source): string => `streams/${encodeURIComponent(webId)}/recorded`;

function pageOf(client: PiClient, source: Source, startTime: string, endTime: string): Promise<Page> {
  return client.withinLimit(async (maxCount) => {
    const query = { startTime, endTime, maxCount, boundaryType: 'Inside' };
    const { Items } = await client.get(pathOf(source), query, events);
    return { items: Items, isFull: Items.length >= maxCount };
  });
}

/** One stream's events, from its first page if that is at hand. */
async function* readStream(
  client: PiClient,
  source: Source,
  { from, to }: TimeRange,
  first?: Page,
): AsyncGenerator<HistoryPage> {
  const { nodeId } = source;
  for (let start = iso(from), given = first; Date.parse(start) < to; given = undefined) {
    const { items, isFull } = given ?? (await pageOf(client, source, start, justBefore(to)));
    const last = items.at(-1);
    if (!last) return;
    // An error in place of a value may be that value's own, or may have ended the stream: then it has no true time.
    const error = errorsIn(last);
    const stray = items.find((event) => Number.isNaN(timeOf(event)));
    if (stray || (error && !(timeOf(last) > Date.parse(start) && timeOf(last) < to)))
      return yield { nodeId, failure: errorsIn(stray ?? last) || 'A value has no time.' };
    yield { nodeId, samples: samplesOf(items) };
    if (!isFull && !error) return;

    if (!error && timeOf(last) > Date.parse(start)) {
      // More events may share the last one's time, so the next page begins there, unrounded.
      start = last.Timestamp;
      continue;
    }
    if (isFull) {
      // A whole page within one millisecond. A tag keeps only the last, which reading backwards gives first.
      const backwards = { startTime: justBefore(timeOf(last) + 1), endTime: iso(timeOf(last)), maxCount: 1 };
      yield { nodeId, samples: samplesOf((await client.get(pathOf(source), backwards, events)).Items) };
    }
    start = iso(timeOf(last) + 1);
  }
}

/** Each stream's first page, in one request. Those that it leaves out must be asked for one by one. */
async function firstPages(
  client: PiClient,
  sources: readonly Source[],
  { from, to }: TimeRange,
): Promise<Map<string, Page>> {
  const webId = sources.map((source) => source.webId);
  const query = {
    webId,
    startTime: iso(from),
    endTime: justBefore(to),
    boundaryType: 'Inside',
    webIdType: 'IDOnly',
  };
  try {
    return await client.withinLimit(async (limit) => {
      const maxCount = Math.floor(limit / webId.length);
      if (maxCount < 2) return new Map<string, Page>();
      const { Items } = await client.get(
        'streamsets/recorded',
        { ...query, maxCount },
        itemsOf(streamEvents),
      );
      // The description does not say whether maxCount is for each stream or for all. This is safe either way.
      const total = Items.reduce((sum, one) => sum + (one.Items?.length ?? 0), 0);
      const whole = Items.flatMap((one): [string, Page][] =>
        one.Items && !errorsIn(one)
          ? [[one.WebId, { items: one.Items, isFull: one.Items.length >= maxCount }]]
          : [],
      );
      return new Map(total === maxCount ? [] : whole);
    });
  } catch (error) {
    // One stream can fail the whole set.
    if (error instanceof PiError) return new Map();
    throw error;
  }
}

/** Archived events, and the present value if that lies in the range. The sources must fit into one address. */
export async function* readRecorded(
  client: PiClient,
  sources: readonly Source[],
  range: TimeRange,
): AsyncGenerator<HistoryPage> {
  const pages = await firstPages(client, sources, range);
  for (const source of sources) {
    try {
      yield* readStream(client, source, range, pages.get(source.webId));
    } catch (error) {
      if (!(error instanceof PiError)) throw error;
      // A 5xx, or a 200 that broke midway, may be the trouble of one archive among several.
      yield {
        nodeId: source.nodeId,
        failure: error.message,
        isPassing: error.status < 400 || error.status >= 500,
      };
    }
  }
}
