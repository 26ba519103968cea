import { setImmediate } from 'node:timers/promises';
import type { SampleItem } from '../../samples/sample-list.ts';
import type { Connector } from '../connector.entity.ts';
import type { ConnectorStatus } from '../connectors.schemas.ts';
import { type Sink, SignInRefused, UntrustedServer, describeError, pause } from '../source.ts';
import type { Sources } from '../sources.ts';
import type { FeedWriter } from './feed-writer.ts';
import { Inbox, storable } from './inbox.ts';
import { storeOrRefuse } from './store-or-refuse.ts';

const FIRST_RETRY_MS = 1_000;
const LAST_RETRY_MS = 30_000;
/** Directories lock an account after a few wrong passwords in some minutes. */
const SIGN_IN_RETRY_MS = 15 * 60_000;
const STORE_EVERY_MS = 500;
const BATCH = 20_000;

/** Doubles with each failure. The jitter keeps connectors that failed together from returning together. */
export const retryDelay = (failures: number): number =>
  Math.min(LAST_RETRY_MS, FIRST_RETRY_MS * 2 ** failures) * (1 - Math.random() / 4);

/** One revision of a connector as it runs: connects, reconnects, and stores what arrives. */
export class Feed {
  private readonly inbox = new Inbox();
  private readonly stopping = new AbortController();
  private readonly following: Promise<void>;
  private readonly storing: Promise<void>;
  /** Ends the wait before the next store. */
  private hurry?: () => void;
  private state: ConnectorStatus['state'] = 'connecting';
  private failure?: unknown;
  private storeError: string | null = null;

  constructor(
    readonly connector: Connector,
    private readonly sources: Pick<Sources, 'follow'>,
    private readonly writer: Pick<FeedWriter, 'write'>,
  ) {
    this.following = this.stayConnected();
    this.storing = this.keepStoring();
  }

  status(): ConnectorStatus {
    const { state, failure } = this;
    const error = failure ? describeError(failure) : this.storeError;
    const offeredFingerprint = failure instanceof UntrustedServer ? failure.fingerprint : null;
    return { state, error: error && storable(error, 1_000), offeredFingerprint, ...this.inbox.report() };
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    this.hurry?.();
    await this.storing;
    // A server that is slow to say goodbye must not cost the samples in hand.
    await this.store();
    await this.following;
    await this.store();
  }

  private async stayConnected(): Promise<void> {
    const { signal } = this.stopping;
    for (let failures = 0; !signal.aborted; failures++) {
      let connectedAt = Infinity;
      const sink: Sink = {
        connected: () => {
          connectedAt = Date.now();
          this.state = 'connected';
          this.failure = undefined;
        },
        add: (sample, isPast) => this.inbox.add(sample, isPast),
        stored: (samples) => this.inbox.noteStored(samples),
        refuse: (reason) => this.inbox.refuse(reason),
        lose: (reason) => this.inbox.lose(reason),
        doubt: (prefix) => this.inbox.doubt(prefix),
        fail: (prefix, reason) => this.inbox.fail(prefix, reason),
        whenStored: () => {
          this.hurry?.();
          return this.inbox.whenStored();
        },
      };
      // A signal for each try, so that listeners do not pile up on the lasting one.
      await this.sources
        .follow(this.connector, sink, AbortSignal.any([signal]))
        .catch((error: unknown) => (this.failure = error));
      this.state = 'retrying';
      this.inbox.doubt();
      // A server that accepts and then drops us at once still earns a growing delay.
      if (Date.now() - connectedAt > LAST_RETRY_MS) failures = 0;
      await pause(this.failure instanceof SignInRefused ? SIGN_IN_RETRY_MS : retryDelay(failures), signal);
    }
  }

  private async keepStoring(): Promise<void> {
    const { signal } = this.stopping;
    const { kind, options } = this.connector;
    while (!signal.aborted) {
      await (this.storeError ? pause(FIRST_RETRY_MS, signal) : this.gather());
      if (kind !== 'mqtt' && options.repeatMs > 0) this.inbox.repeatSteady(options.repeatMs);
      await this.store();
    }
  }

  /** A broker sends only a few messages ahead of our acknowledgements, so one that waits for them is not kept waiting. */
  private async gather(): Promise<void> {
    if (!this.inbox.isAwaited) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => (timer = setTimeout((this.hurry = resolve), STORE_EVERY_MS)));
      clearTimeout(timer);
    }
    // Lets the messages that came together be read.
    await setImmediate();
  }

  private async store(): Promise<void> {
    try {
      for (let batches = Math.ceil(this.inbox.size / BATCH); batches > 0; batches--) {
        await this.inbox.drain(BATCH, (samples) => this.storeBatch(samples));
      }
      this.storeError = null;
    } catch (error) {
      this.storeError = `Samples cannot be stored, and are waiting: ${describeError(error)}`;
    }
  }

  /** Returns how many it kept. Refusals count only at the end, since a batch that fails comes again whole. */
  private async storeBatch(samples: readonly SampleItem[]): Promise<number> {
    const refusals = await storeOrRefuse(this.writer, this.connector, samples);
    if (refusals.length > 0) this.inbox.refuse(refusals[0].reason, refusals.length);
    return samples.length - refusals.length;
  }
}
