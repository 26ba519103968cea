import type { Cell } from './score-packing.ts';
import type { Cells } from './scores.repository.ts';

/** What the scores of a span of time come to, apart from their tags. */
export interface Verdicts {
  /** Of the first score. */
  time: number;
  score: number | null;
  limit: number | null;
  alarm: boolean;
  status: number;
}

export interface ScoreBucket extends Verdicts {
  /** Each in the order of the columns asked for. */
  min: Cells;
  mean: Cells;
  max: Cells;
  expected: Cells;
  contribution: Cells;
  tagStatus: number[];
}

/** One tag's values in a bucket, as far as they have been added. */
export class TagSums {
  min = Infinity;
  max = -Infinity;
  actual = 0;
  actuals = 0;
  expected = 0;
  expecteds = 0;
  contribution = 0;
  contributions = 0;
  status = 0;

  add({ actual, expected, contribution }: Cell): void {
    if (!Number.isNaN(actual)) {
      if (actual < this.min) this.min = actual;
      if (actual > this.max) this.max = actual;
      this.actual += actual;
      this.actuals++;
    }
    if (!Number.isNaN(expected)) {
      this.expected += expected;
      this.expecteds++;
    }
    if (!Number.isNaN(contribution)) {
      this.contribution += contribution;
      this.contributions++;
    }
  }

  /** Takes in sums that the database made, where null stands for none. */
  join(other: SumsRow): void {
    this.min = Math.min(this.min, other.min ?? Infinity);
    this.max = Math.max(this.max, other.max ?? -Infinity);
    this.status = Math.max(this.status, other.status ?? 0);
    for (const name of TOTALS) this[name] += other[name] ?? 0;
  }
}

const TOTALS = ['actual', 'actuals', 'expected', 'expecteds', 'contribution', 'contributions'] as const;
export type SumsRow = Record<(typeof TOTALS)[number] | 'min' | 'max' | 'status', number | null>;

const higher = (a: number | null, b: number | null): number | null =>
  a === null || b === null ? (a ?? b) : Math.max(a, b);

/** Gathers scores into buckets, each with its highest score, so that no alarm is averaged away. Add them in time order. */
export class BucketSums {
  private readonly buckets = new Map<number, Verdicts & { tags: TagSums[] }>();

  constructor(
    private readonly origin: number,
    private readonly widthMs: number,
    private readonly tagCount: number,
  ) {}

  /** Returns the sums of the bucket's tags, for the same scores to be added to. */
  add({ time, score, limit, alarm, status }: Verdicts): TagSums[] {
    const index = Math.floor((time - this.origin) / this.widthMs);
    const known = this.buckets.get(index);
    const tags = known?.tags ?? Array.from({ length: this.tagCount }, () => new TagSums());
    this.buckets.set(index, {
      time: known?.time ?? time,
      score: higher(score, known?.score ?? null),
      limit: higher(limit, known?.limit ?? null),
      alarm: alarm || known?.alarm === true,
      status: Math.min(status, known?.status ?? status),
      tags,
    });
    return tags;
  }

  finish(): ScoreBucket[] {
    const mean = (sum: number, count: number): number | null => (count > 0 ? sum / count : null);
    return Array.from(this.buckets.values(), ({ tags, ...verdicts }) => ({
      ...verdicts,
      min: tags.map(({ min, actuals }) => (actuals > 0 ? min : null)),
      mean: tags.map(({ actual, actuals }) => mean(actual, actuals)),
      max: tags.map(({ max, actuals }) => (actuals > 0 ? max : null)),
      expected: tags.map(({ expected, expecteds }) => mean(expected, expecteds)),
      contribution: tags.map(({ contribution, contributions }) => mean(contribution, contributions)),
      tagStatus: tags.map(({ status }) => status),
    }));
  }
}
