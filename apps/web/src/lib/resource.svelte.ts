import { untrack } from 'svelte';
import { followChanges, type LiveEvent } from './live.ts';
import { Pace } from './pace.ts';
import { toProblem, type Problem } from './problem.ts';

export interface Resource<T> {
  /** The latest answer. It stays while the next one loads, and when a refresh fails. */
  readonly value: T | undefined;
  readonly error: Problem | undefined;
  /** True while loading for new inputs, but not during a refresh. */
  readonly loading: boolean;
  /** Loads again quietly, and resolves when the answer is in. */
  reload(): Promise<void>;
}

export interface ResourceOptions<T> {
  /** Loads again this long after each answer, while the page is visible. Undefined stops that. */
  refreshMs?: number | ((value: T | undefined) => number | undefined);
  /** Loads again soon after the server reports a change of these types, or one that passes this test. */
  refreshOn?: readonly string[] | ((event: LiveEvent) => boolean);
}

/** The least time between one answer and the next request for a change. */
const REST_MS = 1000;

/**
 * Loads data for as long as the calling component lives. It loads again when reactive state changes that
 * `load` read before its first `await`. `load` may return undefined while its inputs are not ready.
 */
export function resource<T>(
  load: (signal: AbortSignal) => Promise<T> | undefined,
  { refreshMs, refreshOn }: ResourceOptions<NoInfer<T>> = {},
): Resource<T> {
  let value = $state.raw<T>();
  let error = $state.raw<Problem>();
  let loading = $state(true);
  let busy = $state(true);
  /** When to load for the changes that were reported since the last load began. */
  let dueAt = $state<number>();
  const pace = new Pace();
  let request: AbortController | undefined;

  async function run(): Promise<void> {
    request?.abort();
    const { signal } = (request = new AbortController());
    if (untrack(() => dueAt) !== undefined) pace.loaded(Date.now());
    [busy, dueAt] = [true, undefined];
    try {
      const answer = await load(signal);
      if (signal.aborted) return;
      [value, error] = [answer, undefined];
    } catch (thrown) {
      if (signal.aborted) return;
      error = toProblem(thrown);
      // What was loaded for other inputs must not pass for the answer to these.
      if (untrack(() => loading)) value = undefined;
    }
    [loading, busy] = [false, false];
  }

  $effect(() => {
    loading = true;
    void run();
    return () => request?.abort();
  });

  $effect(() => {
    if (!refreshOn) return;
    return followChanges((event) => {
      if (!event || (typeof refreshOn === 'function' ? refreshOn(event) : refreshOn.includes(event.type)))
        dueAt ??= pace.dueAfterChange(Date.now());
    });
  });

  $effect(() => {
    if (busy) return;
    const usual = typeof refreshMs === 'function' ? refreshMs(value) : refreshMs;
    const delay =
      dueAt === undefined ? usual : Math.min(Math.max(REST_MS, dueAt - Date.now()), usual ?? Infinity);
    if (delay === undefined) return;
    const timer = setInterval(() => {
      if (document.hidden) return;
      clearInterval(timer);
      void run();
    }, delay);
    return () => clearInterval(timer);
  });

  return {
    get value() {
      return value;
    },
    get error() {
      return error;
    },
    get loading() {
      return loading;
    },
    reload: () => untrack(run),
  };
}
