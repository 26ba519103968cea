const SLOT_BITS = 12;
const MAX_WORDS = 16;

/**
 * Remembers the text of short cells by their bytes. A long table repeats its tags and qualities on line after line,
 * and finding such a text again, four bytes at a time, costs a fraction of decoding it.
 */
export class RecentTexts {
  private readonly texts = new Array<string>(1 << SLOT_BITS).fill('');
  private readonly lengths = new Uint8Array(1 << SLOT_BITS);
  private readonly words = new Int32Array(MAX_WORDS << SLOT_BITS);
  private readonly decode: (start: number, end: number) => string;

  constructor(decode: (start: number, end: number) => string) {
    this.decode = decode;
  }

  /** Of a cell that is not empty. */
  of(view: DataView, start: number, end: number): string {
    const length = end - start;
    if (length > 4 * MAX_WORDS) return this.decode(start, end);
    const last = lastWord(view, start, end);
    let hash = last;
    for (let at = start; at < end - 4; at += 4)
      hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) ^ view.getInt32(at, true);
    const slot = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> (32 - SLOT_BITS);

    const { words } = this;
    let word = slot * MAX_WORDS;
    let differences = (this.lengths[slot] ^ length) | (words[word++] ^ last);
    for (let at = start; at < end - 4; at += 4) differences |= words[word++] ^ view.getInt32(at, true);
    return differences === 0 ? this.texts[slot] : this.remember(slot, view, start, end);
  }

  private remember(slot: number, view: DataView, start: number, end: number): string {
    let word = slot * MAX_WORDS;
    this.words[word++] = lastWord(view, start, end);
    for (let at = start; at < end - 4; at += 4) this.words[word++] = view.getInt32(at, true);
    this.lengths[slot] = end - start;
    return (this.texts[slot] = this.decode(start, end));
  }
}

/** The last four bytes, or all of fewer. */
function lastWord(view: DataView, start: number, end: number): number {
  if (end - start >= 4) return view.getInt32(end - 4, true);
  return view.getUint8(start) | (view.getUint8((start + end) >> 1) << 8) | (view.getUint8(end - 1) << 16);
}
