import type { TimeRange } from '@prodrome/sdk';
import {
  type ClientSession,
  type DataValue,
  HistoryData,
  HistoryReadRequest,
  type HistoryReadResult,
  ReadRawModifiedDetails,
  TimestampsToReturn,
} from 'node-opcua-client';
import type { HistoryPage, HistorySample } from '../history/historian.ts';
import { describeError } from '../source.ts';
import { readingOf } from './reading.ts';

const NO_HISTORY =
  /Bad(HistoryOperation(Unsupported|Invalid)|NotReadable|ServiceUnsupported|NotImplemented|NodeIdUnknown)/;
/** The server has fewer continuation points than it says, or has dropped one. */
const POINT_LOST = /BadNoContinuationPoints|BadContinuationPointInvalid/;
const TOO_MUCH = /BadTooManyOperations|BadResponseTooLarge|BadEncodingLimitsExceeded|BadTcpMessageTooLarge/;
/** These mark a place in the history, and are no values. */
const MARKERS = ['BadBoundNotFound', 'BadBoundNotSupported', 'BadNoData'];
const MAX_EMPTY_PAGES = 1_000;

export interface HistoryLimits {
  nodesPerRead: number;
  valuesPerNode: number;
}

/** Each node that has more to give, with its continuation point. */
type Open = Map<string, Buffer | undefined>;

function samplesOf({ historyData }: HistoryReadResult): HistorySample[] {
  const values: DataValue[] = (historyData instanceof HistoryData && historyData.dataValues) || [];
  return values.flatMap((data) => {
    const time = (data.sourceTimestamp ?? data.serverTimestamp)?.getTime();
    return time === undefined || MARKERS.includes(data.statusCode.name) ? [] : [{ time, ...readingOf(data) }];
  });
}

/** HistoryRead of raw values, to the end of every continuation point. It lowers its limits where the server's prove lower. */
export class HistoryReader {
  constructor(
    private readonly session: ClientSession,
    private readonly limits: HistoryLimits,
    private readonly pace: () => Promise<void>,
  ) {}

  async *read(nodeIds: readonly string[], range: TimeRange): AsyncGenerator<HistoryPage> {
    const { limits } = this;
    for (const unread = [...nodeIds]; unread.length > 0;) {
      const batch = unread.splice(0, limits.nodesPerRead);
      try {
        unread.unshift(...(yield* this.readBatch(batch, range)));
      } catch (error) {
        const failure = describeError(error);
        if (NO_HISTORY.test(failure)) {
          for (const nodeId of batch)
            yield { nodeId, failure: 'The server keeps no history.', hasNoHistory: true };
          continue;
        }
        if (!TOO_MUCH.test(failure) || limits.valuesPerNode * batch.length === 1) throw error;
        if (batch.length > 1) limits.nodesPerRead = batch.length >> 1;
        else limits.valuesPerNode >>= 1;
        unread.unshift(...batch);
      }
    }
  }

  /** Returns the nodes that must be read again, in a smaller batch. */
  private async *readBatch(
    batch: readonly string[],
    range: TimeRange,
  ): AsyncGenerator<HistoryPage, string[]> {
    const open: Open = new Map(batch.map((nodeId) => [nodeId, undefined]));
    const again: string[] = [];
    try {
      for (let emptyPages = 0; open.size > 0;) {
        const asked = [...open.keys()];
        await this.pace();
        const results = await this.request(open, range, false);
        const pages = asked.flatMap((nodeId, index): HistoryPage[] => {
          const { statusCode, continuationPoint } = results[index];
          // A short or empty page may still have a point.
          if (continuationPoint?.length && !statusCode.isBad()) open.set(nodeId, continuationPoint);
          else open.delete(nodeId);
          if (!statusCode.isBad() || statusCode.name === 'BadNoData')
            return [{ nodeId, samples: samplesOf(results[index]) }];
          if (POINT_LOST.test(statusCode.name) && batch.length > 1) {
            again.push(nodeId);
            this.limits.nodesPerRead = batch.length >> 1;
            return [];
          }
          const hasNoHistory = NO_HISTORY.test(statusCode.name);
          const failure = hasNoHistory
            ? `The server keeps no history of it (${statusCode.name}).`
            : `${statusCode.name}.`;
          return [{ nodeId, failure, hasNoHistory }];
        });
        yield* pages;
        emptyPages = pages.some((page) => 'samples' in page && page.samples.length > 0) ? 0 : emptyPages + 1;
        if (emptyPages > MAX_EMPTY_PAGES)
          throw new Error('The server keeps promising values, and gives none.');
      }
      return again;
    } finally {
      // A session has few points, and keeps each until it is used up or released.
      const held: Open = new Map([...open].filter(([, point]) => point));
      if (held.size > 0) await this.request(held, range, true).catch(() => undefined);
    }
  }

  private async request(open: Open, { from, to }: TimeRange, release: boolean): Promise<HistoryReadResult[]> {
    const { results } = await this.session.historyRead(
      new HistoryReadRequest({
        historyReadDetails: new ReadRawModifiedDetails({
          startTime: new Date(from),
          endTime: new Date(to),
          numValuesPerNode: this.limits.valuesPerNode,
          isReadModified: false,
          returnBounds: false,
        }),
        nodesToRead: Array.from(open, ([nodeId, continuationPoint]) => ({ nodeId, continuationPoint })),
        releaseContinuationPoints: release,
        timestampsToReturn: TimestampsToReturn.Source,
      }),
    );
    if (results?.length !== open.size)
      throw new Error('The server answered for other nodes than were asked for.');
    return results;
  }
}
