import { createRandom, type Random } from '@prodrome/numerics';
import type { FitContext } from '@prodrome/sdk';
import type { MsetParams } from './params.ts';
import { closestPair, createPool, logQuality, type Pool } from './pool.ts';

/** The largest share of a better memory's rows that a particle takes in one step. */
const PULL = 0.8;
const WANDER_SWAPS = 2;
const SPREAD_TRIES = 16;

interface Position {
  /** Places in the pool. */
  readonly members: readonly number[];
  readonly quality: number;
}

function nearestSlot({ rows, squared }: Pool, members: readonly number[], row: number): number {
  const offset = row * rows.length;
  let best = 0;
  for (let slot = 1; slot < members.length; slot++) {
    if (squared[offset + members[slot]] < squared[offset + members[best]]) best = slot;
  }
  return best;
}

/** A new row displaces the member nearest to it, which keeps the memory's size and most of its spread. */
function admit(pool: Pool, members: number[], row: number): void {
  if (!members.includes(row)) members[nearestSlot(pool, members, row)] = row;
}

/** Moves one of the two closest members to the emptiest of a few random places. */
function spread(pool: Pool, members: number[], random: Random): void {
  const { slot, gap } = closestPair(pool, members);
  let widest = gap;
  for (let attempt = 0; attempt < SPREAD_TRIES; attempt++) {
    const row = random.int(pool.rows.length);
    const room = pool.squared[row * pool.rows.length + members[nearestSlot(pool, members, row)]];
    if (room <= widest) continue;
    widest = room;
    members[slot] = row;
  }
}

function move(pool: Pool, from: Position, guides: readonly Position[], random: Random): number[] {
  const members = [...from.members];
  for (const guide of guides) {
    const pull = PULL * random.uniform();
    for (const row of guide.members) if (random.uniform() < pull) admit(pool, members, row);
  }
  for (let swaps = 1 + random.int(WANDER_SWAPS); swaps > 0; swaps--) {
    admit(pool, members, random.int(pool.rows.length));
  }
  spread(pool, members, random);
  return members;
}

/**
 * A discrete particle swarm over memories. A particle is a set of rows; it moves by taking rows from its own
 * best set and the swarm's. One starts from the greedy choice, so the result is never worse than that.
 */
export function selectBySwarm(
  values: Float64Array,
  width: number,
  greedy: readonly number[],
  params: MsetParams,
  context: FitContext,
): { rows: number[]; history: number[] } {
  const pool = createPool(values, width, greedy);
  if (pool.rows.length < values.length / width) {
    context.notice(
      `The swarm chose among ${pool.rows.length} of the ${values.length / width} training rows.`,
    );
  }
  const random = createRandom(context.seed);
  const judge = (members: number[]): Position => ({ members, quality: logQuality(pool, members, params) });
  const particles = Array.from({ length: params.particles }, (_, index) => {
    const order = [...pool.rows.keys()];
    const start = judge((index === 0 ? order : random.shuffle(order)).slice(0, greedy.length));
    return { now: start, best: start };
  });
  let best = particles[0].best;
  const history = [best.quality];
  for (let step = 0; step < params.iterations; step++) {
    context.progress(step / params.iterations);
    for (const particle of particles) {
      particle.now = judge(move(pool, particle.now, [particle.best, best], random));
      if (particle.now.quality > particle.best.quality) particle.best = particle.now;
      if (particle.best.quality > best.quality) best = particle.best;
    }
    history.push(best.quality);
  }
  return { rows: best.members.map((member) => pool.rows[member]), history };
}
