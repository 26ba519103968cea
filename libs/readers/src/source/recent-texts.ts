const SLOTS = 1 << 12;
const MAX_BYTES = 64;
const FIRST_NON_ASCII = 0x80;

/**
 * Gives the text of short ASCII cells. A long table repeats its tags, times and qualities on line after line, and
 * finding such a text again costs a fraction of decoding it.
 */
export class RecentTexts {
  private readonly texts = new Array<string>(SLOTS).fill('');
  /** One for each length, to be filled with a new text's codes. */
  private readonly codes = Array.from({ length: MAX_BYTES + 1 }, (_, length) =>
    new Array<number>(length).fill(0),
  );

  /** Undefined for any other cell. */
  of(bytes: Uint8Array, start: number, end: number): string | undefined {
    const length = end - start;
    if (length > MAX_BYTES) return undefined;
    const codes = this.codes[length];
    let hash = 0;
    for (let at = 0; at < length; at++) {
      const byte = bytes[start + at];
      if (byte >= FIRST_NON_ASCII) return undefined;
      codes[at] = byte;
      hash = (Math.imul(hash, 31) + byte) | 0;
    }
    const slot = hash & (SLOTS - 1);
    const known = this.texts[slot];
    let at = known.length === length ? length - 1 : length;
    while (at >= 0 && at < length && known.charCodeAt(at) === codes[at]) at--;
    return at < 0 ? known : (this.texts[slot] = String.fromCharCode(...codes));
  }
}
