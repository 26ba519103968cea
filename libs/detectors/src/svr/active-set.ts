import type { KernelCache } from './kernel-cache.ts';

const { abs, min } = Math;

/** Stands in for the curvature between two equal rows, which is zero. */
const MIN_CURVATURE = 1e-12;

/**
 * The dual of ε-SVR over the rows still in play: minimise ½βᵀKβ - yᵀβ + ε|β|₁ with Σβ = 0 and |β| ≤ C.
 * One signed β a row, in place of the usual pair of multipliers, halves every loop.
 */
export class ActiveSet {
  readonly members: Int32Array;
  readonly betas: Float64Array;
  /** Kβ - y. */
  readonly errors: Float64Array;
  /** What the ε term adds to the slope as a β rises, and as it falls. Infinite at a bound, which bars the move. */
  readonly #rise: Float64Array;
  readonly #fall: Float64Array;
  readonly #cost: number;
  readonly #epsilon: number;
  /** The member whose β is cheapest to raise, and that slope. */
  #riser = 0;
  lowest = Infinity;
  /** The highest slope among those that can fall. At the optimum it is no more than `lowest`. */
  highest = -Infinity;

  constructor(members: Int32Array, betas: Float64Array, errors: Float64Array, cost: number, epsilon: number) {
    this.members = members;
    this.betas = betas;
    this.errors = errors;
    this.#cost = cost;
    this.#epsilon = epsilon;
    this.#rise = new Float64Array(members.length);
    this.#fall = new Float64Array(members.length);
    for (let place = 0; place < members.length; place++) this.#setBeta(place, betas[place]);
    const none = new Float32Array(members.length);
    this.#advance(0, none, none);
  }

  /** Optimises one pair, chosen by Fan, Chen and Lin's second-order rule. */
  step(cache: KernelCache): void {
    const riser = this.#riser;
    const riserKernel = cache.row(this.members[riser]);
    const faller = this.#bestPartner(riserKernel);
    const curvature = 2 * (1 - riserKernel[faller]) + MIN_CURVATURE;
    const ideal = (this.errors[faller] + this.#fall[faller] - this.lowest) / curvature;
    // The slope changes at zero, so a step stops there as it does at a bound.
    const [up, down] = [this.betas[riser], this.betas[faller]];
    const ceiling = up < 0 ? 0 : this.#cost;
    const floor = down > 0 ? 0 : -this.#cost;
    const size = min(ideal, ceiling - up, down - floor);
    this.#setBeta(riser, size === ceiling - up ? ceiling : up + size);
    this.#setBeta(faller, size === down - floor ? floor : down - size);
    this.#advance(size, riserKernel, cache.row(this.members[faller]));
  }

  /** The places of the members that could still be one of a violating pair. */
  placesInPlay(): number[] {
    const places: number[] = [];
    for (let place = 0; place < this.errors.length; place++) {
      const error = this.errors[place];
      if (error + this.#rise[place] <= this.highest || error + this.#fall[place] >= this.lowest)
        places.push(place);
    }
    return places;
  }

  #setBeta(place: number, beta: number): void {
    const epsilon = this.#epsilon;
    this.betas[place] = beta;
    this.#rise[place] = beta >= this.#cost ? Infinity : beta < 0 ? -epsilon : epsilon;
    this.#fall[place] = beta <= -this.#cost ? -Infinity : beta > 0 ? epsilon : -epsilon;
  }

  /** The member whose fall gains most: gap² over curvature, compared without dividing. */
  #bestPartner(kernel: Float32Array): number {
    const { errors, lowest } = this;
    const fall = this.#fall;
    let best = 0;
    let gain = 0;
    for (let place = 0; place < errors.length; place++) {
      const gap = errors[place] + fall[place] - lowest;
      const curvature = 1 - kernel[place] + MIN_CURVATURE;
      // The product keeps the gap's sign, so one seldom-taken branch does for both tests.
      if (gap * abs(gap) > gain * curvature) {
        gain = (gap * gap) / curvature;
        best = place;
      }
    }
    return best;
  }

  /** Updates the errors for a step and, in the same pass, finds the next riser. */
  #advance(size: number, riserKernel: Float32Array, fallerKernel: Float32Array): void {
    const { errors } = this;
    const rise = this.#rise;
    const fall = this.#fall;
    let riser = 0;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let place = 0; place < errors.length; place++) {
      const error = errors[place] + size * (riserKernel[place] - fallerKernel[place]);
      errors[place] = error;
      if (error + rise[place] < lowest) {
        lowest = error + rise[place];
        riser = place;
      }
      if (error + fall[place] > highest) highest = error + fall[place];
    }
    this.#riser = riser;
    this.lowest = lowest;
    this.highest = highest;
  }
}
