import { createConditioner, deviate, widened, type Conditioning } from './conditioning.ts';
import type { View } from './model.ts';

const { abs, max, sqrt } = Math;

/** A tag leaves the others' evidence at its healthy peak, before it alarms, and comes back well under it. */
const OUT_HEIGHT = 1;
const BACK_HEIGHT = 0.6;
/** A tag that was out ranks this much higher in a new search, or two explanations would take turns. */
const HYSTERESIS = 1.5;

/** One view's vector, and how each tag in it stands against the tags that are not out. */
export class Judgement {
  readonly view: View;
  readonly vector: Float64Array;
  readonly deviations: Float64Array;
  /** Signed, and 1 at the tag's healthy peak. */
  readonly heights: Float64Array;
  /** Some tag that is not out is past its healthy peak. */
  standsOut = false;
  distance = 0;
  condition: (out: readonly number[]) => Conditioning;
  conditioning: Conditioning;
  private readonly gains: Float64Array;
  private spare: Float64Array | undefined;
  private out: readonly number[] | undefined;
  private readonly conditioners = new Map<string, (out: readonly number[]) => Conditioning>();

  constructor(view: View, vector: Float64Array) {
    this.view = view;
    this.vector = vector;
    [this.deviations, this.heights, this.gains] = [0, 1, 2].map(() => new Float64Array(vector.length));
    this.condition = createConditioner(view.precision);
    this.conditioning = this.condition([]);
  }

  doubt(variances: Float64Array, key: string): void {
    if (this.conditioners.size > 16) this.conditioners.clear();
    this.condition = this.conditioners.get(key) ?? createConditioner(widened(this.view.precision, variances));
    this.conditioners.set(key, this.condition);
    this.out = undefined;
  }

  /** The vector's distance, had other tags been out. */
  distanceWithout(out: readonly number[]): number {
    return deviate(this.condition(out), this.vector, (this.spare ??= new Float64Array(this.vector.length)));
  }

  /** Judges again if the tags that are out, or the vector, have changed. */
  judge(out: readonly number[], isNew = false): void {
    const { gains, deviations, heights } = this;
    if (out !== this.out) {
      this.conditioning = this.condition((this.out = out));
      for (let column = 0; column < gains.length; column++)
        gains[column] = this.view.sensitivities[column] / sqrt(this.conditioning.variances[column]);
    } else if (!isNew) return;
    this.distance = deviate(this.conditioning, this.vector, deviations);
    const { isOut } = this.conditioning;
    let standsOut = 0;
    for (let column = 0; column < gains.length; column++) {
      const height = (heights[column] = gains[column] * deviations[column]);
      standsOut |= +(abs(height) > OUT_HEIGHT) & ~isOut[column];
    }
    this.standsOut = standsOut > 0;
  }
}

function judgeAll(judgements: readonly Judgement[], out: readonly number[]): void {
  for (const judgement of judgements) judgement.judge(out);
}

function tallest(judgements: readonly Judgement[], column: number): number {
  let most = 0;
  for (const { heights } of judgements) most = max(most, abs(heights[column]));
  return most;
}

/** In the view where a tag stands out most, the tag whose leaving explains most. -1 if none stands out. */
function nextOut(judgements: readonly Judgement[], before: readonly number[]): number {
  let [worst, most]: [Judgement | undefined, number] = [undefined, OUT_HEIGHT];
  for (const judgement of judgements) {
    const { heights, conditioning, standsOut } = judgement;
    if (!standsOut && before.length === 0) continue;
    for (let column = 0; column < heights.length; column++) {
      const height = abs(heights[column]) * (before.length > 0 && before.includes(column) ? HYSTERESIS : 1);
      if (height > most && !conditioning.isOut[column]) [worst, most] = [judgement, height];
    }
  }
  if (!worst) return -1;
  const { deviations, heights, conditioning } = worst;
  let [found, best] = [-1, 0];
  for (let column = 0; column < heights.length; column++) {
    const bonus = before.includes(column) ? HYSTERESIS : 1;
    if (conditioning.isOut[column] || abs(heights[column]) * bonus <= BACK_HEIGHT) continue;
    const rank = (deviations[column] ** 2 / conditioning.variances[column]) * bonus;
    if (rank > best) [found, best] = [column, rank];
  }
  return found;
}

/**
 * Takes tags out one at a time until the rest agree, then puts back those that agree with the rest. Without this,
 * a fault in one tag would be smeared over every tag that it helps to predict. `out` begins with `fixed` tags that
 * stay out. Returns `out` itself if nothing changed.
 */
export function isolate(
  judgements: readonly Judgement[],
  start: readonly number[],
  { fixed, most, before }: { fixed: number; most: number; before: readonly number[] },
): readonly number[] {
  let out = start;
  judgeAll(judgements, out);
  while (out.length < most) {
    const next = nextOut(judgements, before);
    if (next < 0) break;
    out = [...out, next];
    judgeAll(judgements, out);
  }
  for (let place = out.length - 1; place >= fixed; place--) {
    if (tallest(judgements, out[place]) >= BACK_HEIGHT) continue;
    out = out.toSpliced(place, 1);
    judgeAll(judgements, out);
  }
  return out;
}
