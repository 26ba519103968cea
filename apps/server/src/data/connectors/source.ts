import { InputError, stateCode } from '@prodrome/sdk';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SampleItem } from '../samples/sample-list.ts';
import type { ConnectorOptions } from './connectors.schemas.ts';

/** All that is needed to reach a connector's server. */
export interface Target {
  readonly id: string;
  readonly url: string;
  readonly username: string;
  readonly password: string;
  readonly options: ConnectorOptions;
}

export interface Sink {
  connected(): void;
  /** `isPast` marks a sample that was held back and is not the tag's present value. */
  add(sample: SampleItem, isPast?: boolean): void;
  /** Tells of new samples that the source has stored by itself. */
  stored(samples: readonly SampleItem[]): void;
  refuse(reason: string): void;
  /** Counts a sample that the server had, and lost before it could send it. */
  lose(reason: string): void;
  /** The last values of the tags whose names begin so are no longer known to hold. */
  doubt(prefix: string): void;
  /** Gives each of those tags a bad sample, after its last. */
  fail(prefix: string, reason: string): void;
  /** Resolves once all that was added so far is in the database, and rejects if some of it had to be dropped. */
  whenStored(): Promise<void>;
}

/** One connection. It ends when the signal aborts, and rejects when the connection fails or is lost. */
export type Source = (target: Target, sink: Sink, signal: AbortSignal) => Promise<void>;

export type Reading = Pick<SampleItem, 'value' | 'quality'>;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Numbers as they are, true and On as 1, false and Off as 0. Any other text is a bad sample with that reason. */
export function toReading(value: unknown): Reading {
  if (typeof value === 'number') return { value };
  if (typeof value === 'boolean') return { value: Number(value) };
  if (typeof value !== 'string')
    return { value: null, quality: value === null || value === undefined ? null : 'not a number' };
  const text = value.trim();
  if (DECIMAL.test(text)) return { value: Number(text) };
  const code = stateCode(text);
  return code <= 1 ? { value: code } : { value: null, quality: text };
}

export class UntrustedServer extends InputError {
  constructor(readonly fingerprint: string) {
    super(
      `The server's certificate is not trusted. If its SHA-256 fingerprint is ${fingerprint}, trust that.`,
    );
  }
}

/** Trying again soon would only lock the account. */
export class SignInRefused extends InputError {}

/** Libraries' messages run over several lines, and a failure on several addresses has only a code. */
export function describeError(error: unknown): string {
  const { message, code } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  return (message || code || String(error)).replace(/\s+/g, ' ').trim().slice(0, 500);
}

export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) =>
    signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve(), { once: true }),
  );
}

/** Ends early, and quietly, when the signal aborts. */
export const pause = (ms: number, signal: AbortSignal): Promise<void> =>
  sleep(ms, undefined, { signal }).catch(() => undefined);
