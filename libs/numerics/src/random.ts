const { cos, floor, imul, log, sqrt, PI } = Math;

export interface Random {
  /** From 0 up to, but not including, 1. */
  uniform(): number;
  /** Mean 0, standard deviation 1. */
  normal(): number;
  /** A whole number from 0 up to, but not including, `bound`. */
  int(bound: number): number;
  /** Reorders the items in place, and returns them. */
  shuffle<List extends { length: number; [index: number]: unknown }>(items: List): List;
}

/** MurmurHash3's finaliser: each input bit flips about half of the output bits. */
function mix(word: number): number {
  const first = imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** Blackman and Vigna's xoshiro128**. Each `stream` of one whole-number seed is a sequence of its own. */
export function createRandom(seed: number, stream = 0): Random {
  const key = mix(mix(mix(seed | 0) + floor(seed / 2 ** 32)) + imul(stream, 0x9e3779b9));
  const state = Int32Array.from([1, 2, 3, 4], (word) => mix(key + imul(word, 0x9e3779b9)));

  function nextWord(): number {
    const word = imul(rotate(imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return word;
  }

  const uniform = (): number => ((nextWord() >>> 5) * 2 ** 26 + (nextWord() >>> 6)) / 2 ** 53;
  const int = (bound: number): number => floor(uniform() * bound);

  return {
    uniform,
    int,
    normal: () => sqrt(-2 * log(1 - uniform())) * cos(2 * PI * uniform()),
    shuffle(items) {
      for (let last = items.length - 1; last > 0; last--) {
        const other = int(last + 1);
        [items[last], items[other]] = [items[other], items[last]];
      }
      return items;
    },
  };
}
