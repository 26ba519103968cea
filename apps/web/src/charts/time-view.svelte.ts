import { router, toIso, type TimeRange } from '../lib/index.ts';

/** The time range and the cursor that a page's charts share. */
export interface TimeView {
  readonly range: TimeRange;
  /** The range as an API query. */
  readonly query: TimeRange<string>;
  /** True when the link names a range of its own. */
  readonly zoomed: boolean;
  cursor: number | undefined;
  show(range: TimeRange): void;
  /** Shows the latest time range of this length, and follows it as time goes on. */
  showLast(ms: number): void;
  /** A factor under 1 zooms in. */
  zoom(factor: number): void;
  /** Moves by a share of the width. */
  pan(share: number): void;
  reset(): void;
}

const SHORTEST_MS = 10_000;
const LATEST = Date.UTC(2200, 0);

/** Keeps its range in the link, as `from` and `to` or as `last` (seconds). `home` applies when there is none. */
export function timeView(home: () => TimeRange): TimeView {
  const linked = $derived.by((): TimeRange | undefined => {
    const [from, to] = ['from', 'to'].map((key) => Date.parse(router.get(key) ?? ''));
    if (from < to) return { from, to };
    const last = Number(router.get('last')) * 1000;
    return last > 0 ? { from: Math.max(0, home().to - last), to: home().to } : undefined;
  });
  // By way of plain numbers, so that an equal range is not a change.
  const from = $derived(Math.floor((linked ?? home()).from));
  const to = $derived(Math.max(from + 1000, Math.ceil((linked ?? home()).to)));
  const range = $derived({ from, to });
  const query = $derived({ from: toIso(from), to: toIso(to) });
  let cursor = $state<number>();

  const write = (next: Record<string, string | number>): void =>
    router.set({ from: null, to: null, last: null, ...next }, { push: true });

  const wholeSecond = (time: number): string =>
    toIso(Math.round(Math.min(LATEST, Math.max(0, time)) / 1000) * 1000).replace('.000', '');

  function show(next: TimeRange): void {
    const spare = Math.max(0, SHORTEST_MS - (next.to - next.from)) / 2;
    write({ from: wholeSecond(next.from - spare), to: wholeSecond(next.to + spare) });
  }

  return {
    get range() {
      return range;
    },
    get query() {
      return query;
    },
    get zoomed() {
      return linked !== undefined;
    },
    get cursor() {
      return cursor;
    },
    set cursor(time) {
      cursor = time;
    },
    show,
    showLast: (ms) => write({ last: ms / 1000 }),
    zoom(factor) {
      const centre = cursor ?? (from + to) / 2;
      show({ from: centre - (centre - from) * factor, to: centre + (to - centre) * factor });
    },
    pan: (share) => show({ from: from + (to - from) * share, to: to + (to - from) * share }),
    reset: () => write({}),
  };
}
