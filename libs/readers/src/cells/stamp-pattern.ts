import type { WrittenCells } from '../source/row.ts';
import { PLAIN_STAMP, type Stamp } from './stamps.ts';

const [SPACE, ZERO] = Buffer.from(' 0');

/**
 * Reads a time straight from a cell's bytes, where it differs from an earlier one only in the figures of its clock.
 * Nearly every row's does, and making a text of it would be most of the work on a long table.
 */
export class StampPattern {
  private readonly stamp: Stamp;
  private readonly length: number;
  /** Four bytes at a time, and the last four: the earlier time, and which of its bits must be the same. */
  private readonly words: number[] = [];
  private readonly masks: number[] = [];
  private readonly clockAt: number;
  private readonly hasSeconds: boolean;
  private readonly decimals: number;

  private constructor(stamp: Stamp, [text, day, , , seconds, fraction = '.']: RegExpExecArray) {
    this.stamp = stamp;
    this.length = text.length;
    this.clockAt = day.length + 1;
    this.hasSeconds = Boolean(seconds);
    this.decimals = fraction.length - 1;
    const clockEnd = text.length - stamp.zone.length;
    for (let next = 0; next < text.length; next += 4) {
      const start = Math.min(next, text.length - 4);
      let [word, mask] = [0, 0];
      for (let at = start + 3; at >= start; at--) {
        const isFigureOfClock = at >= this.clockAt && at < clockEnd && (text.charCodeAt(at) ^ ZERO) <= 9;
        word = (word << 8) | text.charCodeAt(at);
        mask = (mask << 8) | (isFigureOfClock ? 0 : 0xff);
      }
      this.words.push(word);
      this.masks.push(mask);
    }
  }

  /** Of a text that was read as `stamp`, if it is a plain one with two figures for its hour. */
  static of(text: string, stamp: Stamp): StampPattern | undefined {
    const match = PLAIN_STAMP.exec(text);
    return match?.[2].length === 2 ? new StampPattern(stamp, match) : undefined;
  }

  /** Undefined for a cell that is written in any other way, or on another day. */
  read({ view, starts, ends }: WrittenCells, column: number): Stamp | undefined {
    const { words, masks, length } = this;
    const start = starts[column];
    let end = ends[column];
    while (end - start > length && view.getUint8(end - 1) === SPACE) end--;
    if (end - start !== length) return undefined;
    const last = words.length - 1;
    let differences = (view.getInt32(end - 4, true) ^ words[last]) & masks[last];
    for (let word = 0; word < last; word++)
      differences |= (view.getInt32(start + 4 * word, true) ^ words[word]) & masks[word];
    if (differences !== 0) return undefined;

    const at = start + this.clockAt;
    const hours = twoFigures(view, at);
    const minutes = twoFigures(view, at + 3);
    const seconds = this.hasSeconds ? twoFigures(view, at + 6) : 0;
    const fraction = this.decimals > 0 ? fractionMs(view, at + 9, this.decimals) : 0;
    if (hours > 23 || minutes > 59 || seconds > 59 || fraction < 0) return undefined;
    const { date, zone } = this.stamp;
    return { date, ms: ((hours * 60 + minutes) * 60 + seconds) * 1000 + fraction, zone, hasClock: true };
  }
}

/** Over 99 if they are not. */
function twoFigures(view: DataView, at: number): number {
  const tens = view.getUint8(at) ^ ZERO;
  const ones = view.getUint8(at + 1) ^ ZERO;
  return ones > 9 ? 100 : 10 * tens + ones;
}

/** Negative if they are not all figures. */
function fractionMs(view: DataView, start: number, decimals: number): number {
  let count = 0;
  let scale = 1;
  for (let at = start; at < start + decimals; at++, scale *= 10) {
    const figure = view.getUint8(at) ^ ZERO;
    if (figure > 9) return -1;
    count = 10 * count + figure;
  }
  return Math.round((count / scale) * 1000);
}
