// Noise that is looked up by position, not drawn in turn, so any moment can be simulated without those before it.

const WORD = 2 ** 32;

function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** The key of a named source of noise, independent of every other name under the same parent or seed. */
export function streamOf(parent: number, name: string): number {
  let stream = mix(parent + 0x9e3779b9);
  for (let index = 0; index < name.length; index++) stream = mix(stream + name.charCodeAt(index));
  return stream;
}

/** Uniform between 0 and 1, both left out, for any whole `position`. */
export function uniformAt(stream: number, position: number): number {
  return (mix(mix(mix(position) ^ stream) + Math.floor(position / WORD)) + 0.5) / WORD;
}

export function normalAt(stream: number, position: number): number {
  const radius = Math.sqrt(-2 * Math.log(uniformAt(stream, position)));
  return radius * Math.cos(2 * Math.PI * uniformAt(~stream, position));
}

function easedAt(stream: number, position: number): number {
  const knot = Math.floor(position);
  const part = position - knot;
  const weight = part * part * (3 - 2 * part);
  return 2 * (uniformAt(stream, knot) * (1 - weight) + uniformAt(stream, knot + 1) * weight) - 1;
}

/** A smooth random curve between -1 and 1 that forgets itself in about `memory`, in the unit of `time`. */
export function wanderAt(stream: number, time: number, memory: number): number {
  return 0.7 * easedAt(stream, time / memory) + 0.3 * easedAt(~stream, (2.7 * time) / memory);
}
