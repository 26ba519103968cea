import type * as engineExports from '@prodrome/engine';
import type { ScoredRows, ScoringState } from '@prodrome/engine';
import type { Detector } from '@prodrome/sdk';
import type { Fixtures } from '../fixtures.ts';
import { losses } from '../losses.ts';
import { type StoredRows, toRows } from '../pump.ts';

export type Engine = typeof engineExports;

/** Rows, or their scores, on each side of the stored state. */
export interface Halves<Half> {
  readonly before: Half;
  readonly after: Half;
}

const COLUMNS = [
  'score',
  'limit',
  'exceeds',
  'alarm',
  'status',
  'topTag',
  'expected',
  'contributions',
  'tagStatus',
] as const;

/** What must stay the same, as JSON. */
export function scoresOf(scored: ScoredRows): object {
  const rounded = (value: number): number | null =>
    Number.isFinite(value) ? Number(value.toPrecision(7)) : null;
  return {
    ...Object.fromEntries(COLUMNS.map((column) => [column, Array.from(scored[column], rounded)])),
    alarms: scored.episodes.map(({ start, end, rows, peakScore, level, contributions }) => ({
      start,
      end,
      rows,
      peakScore,
      level,
      topTag: contributions[0]?.tag ?? null,
      direction: contributions[0]?.direction ?? null,
    })),
  };
}

/** Scores a stored model from a fresh state, and onwards both from that and from the stored state. */
export function scoreBreaks(
  fixtures: Fixtures,
  name: string,
  engine: Engine,
  detectorOf: (id: string) => Detector,
): string[] {
  const rows = fixtures.readJson<Halves<StoredRows>>('rows.json.br');
  const then = fixtures.readJson<Halves<object>>(`models/${name}.scores.json.br`);
  const model = engine.decodeModel(fixtures.read(`models/${name}.model.br`));
  const stored = engine.decodeData<ScoringState>(fixtures.read(`models/${name}.state.br`));
  const detector = detectorOf(model.detector.id);
  const before = engine.scoreRows(detector, model, toRows(rows.before));
  const onwards = (state: ScoringState): object =>
    scoresOf(engine.scoreRows(detector, model, toRows(rows.after, { goesOn: true }), state));
  return [
    ...losses(then.before, scoresOf(before), 'from a fresh state'),
    ...losses(then.after, onwards(before.state), 'from its own state'),
    ...losses(then.after, onwards(stored), 'from the stored state'),
  ];
}
