import { Injectable } from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import { DataSource } from 'typeorm';
import type { Connector } from '../connector.entity.ts';
import { FeedWriter } from '../running/feed-writer.ts';
import { storeOrRefuse } from '../running/store-or-refuse.ts';
import { type Sink, describeError, pause } from '../source.ts';
import { Sources } from '../sources.ts';
import { type FollowCursor, openFollowCursors, saveFollowCursors } from './cursors.repository.ts';
import { confirmSilence } from './historian-tags.repository.ts';
import { describeTags, ownTags } from './historian-tags.ts';
import { WindowReader } from './window-reader.ts';

/** A value takes a moment to reach the historian, so the last of what was read does not yet count as silence. */
const ARRIVAL_MS = 60_000;

/** Keeps a connector's tags up to date, from its history wherever its server has one. */
@Injectable()
export class Follower {
  constructor(
    private readonly database: DataSource,
    private readonly sources: Sources,
    private readonly writer: FeedWriter,
  ) {}

  /** One connection, as a `Source` makes. */
  follow(connector: Connector, sink: Sink, signal: AbortSignal): Promise<void> {
    if (connector.kind === 'pi-web-api' || connector.kind === 'sql')
      return this.poll(connector, sink, signal);
    if (connector.kind === 'opcua') return this.subscribe(connector, sink, signal);
    return this.sources.follow(connector, sink, signal);
  }

  private poll(connector: Connector, sink: Sink, signal: AbortSignal): Promise<void> {
    return this.sources.withHistorian(connector, signal, async (historian) => {
      sink.connected();
      const reader = new WindowReader(historian);
      while (!signal.aborted) {
        await describeTags(this.database.manager, connector, historian);
        const cursors = await this.cursorsOf(connector);
        const reasons = [...(await this.catchUp(connector, cursors, reader, sink)).values()];
        if (reasons.length > 0 && reasons.length === cursors.length) throw new InputError(reasons[0]);
        await pause(connector.options.pollMs, signal);
      }
    });
  }

  private async subscribe(connector: Connector, sink: Sink, signal: AbortSignal): Promise<void> {
    const ended = new AbortController();
    let filling: Promise<void> | undefined;
    const connected = (): void => {
      sink.connected();
      filling ??= this.fillHoles(connector, sink, ended.signal);
    };
    try {
      await this.sources.follow(connector, { ...sink, connected }, signal);
    } finally {
      ended.abort();
      await filling;
    }
  }

  /** Beside a subscription: reads what it missed, and from then on only notes that it is alive. */
  private async fillHoles(connector: Connector, sink: Sink, signal: AbortSignal): Promise<void> {
    const connectedAt = Date.now();
    while (!signal.aborted) {
      try {
        const cursors = await this.cursorsOf(connector);
        // A cursor also falls behind while the database is away, when the buffer may overflow.
        const since = Math.max(connectedAt, Date.now() - connector.options.pollMs - ARRIVAL_MS);
        const behind = cursors.filter(({ readUntil }) => readUntil < since);
        const unread =
          behind.length === 0
            ? new Map<string, string>()
            : await this.sources.withHistorian(connector, signal, (historian) =>
                this.catchUp(connector, behind, new WindowReader(historian), sink),
              );
        const readUntil = Date.now();
        const current = cursors.filter(({ tag }) => !unread.has(tag));
        await this.advance(
          connector,
          current.map(({ tag }) => ({ tag, readUntil, newest: null })),
          readUntil,
        );
      } catch (error) {
        if (!signal.aborted) sink.refuse(`The server's history cannot be read: ${describeError(error)}`);
      }
      await pause(connector.options.pollMs, signal);
    }
  }

  private cursorsOf({ id, options }: Connector): Promise<FollowCursor[]> {
    return openFollowCursors(this.database.manager, id, options.nodes, Date.now());
  }

  /** Reads from each cursor, less the overlap, to the present. Returns the tags to try again, and why. */
  private async catchUp(
    connector: Connector,
    cursors: readonly FollowCursor[],
    reader: WindowReader,
    sink: Sink,
  ): Promise<Map<string, string>> {
    const wanted = cursors.map((cursor) => ({
      ...cursor,
      from: cursor.readUntil - connector.options.overlapMs,
    }));
    const before = new Map(wanted.map((cursor) => [cursor.tag, cursor]));
    const newest = new Map(wanted.map((cursor) => [cursor.tag, cursor.newest]));
    const unread = new Map<string, string>();
    for await (const window of reader.windows(wanted, Date.now())) {
      const refusal = (await storeOrRefuse(this.writer, connector, window.samples)).at(0);
      if (refusal) sink.refuse(refusal.reason);
      const news = window.samples.filter(({ tag, time }) => time > (before.get(tag)?.newest ?? -Infinity));
      sink.stored(news);
      for (const { tag, time } of news) newest.set(tag, Math.max(time, newest.get(tag) ?? time));
      for (const { tag, nodeId, failure } of window.failures.filter(({ hasNoHistory }) => !hasNoHistory)) {
        const reason = `${nodeId} cannot be read: ${failure}`;
        unread.set(tag, reason);
        sink.refuse(reason);
      }
      const moved = window.tags.map((tag) => {
        const { from = 0, newest: known = null } = before.get(tag) ?? {};
        // A collector that was cut off delivers its backlog hours late. So when a tag ends a silence that is longer
        // than the overlap, its cursor goes back to where that began.
        const hasWoken = known !== null && known < from && newest.get(tag) !== known;
        return { tag, readUntil: hasWoken ? known : window.until, newest: newest.get(tag) ?? null };
      });
      await this.advance(connector, moved, window.until);
    }
    return unread;
  }

  /** After the samples, so that a kill in between only has them read again. */
  private async advance(
    connector: Connector,
    cursors: Parameters<typeof saveFollowCursors>[2],
    until: number,
  ): Promise<void> {
    const { manager } = this.database;
    await saveFollowCursors(manager, connector.id, cursors);
    const tags = await ownTags(
      manager,
      connector,
      cursors.map(({ tag }) => tag),
    );
    await confirmSilence(
      manager,
      tags.map(({ id }) => id),
      until - ARRIVAL_MS,
    );
  }
}
