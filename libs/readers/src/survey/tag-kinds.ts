import { isFaultWord, isStateWord } from '../cells/words.ts';

export type TagKind = 'number' | 'state' | 'text';

export const MAX_STATES = 64;

/** What one tag's cells hold. */
export class TagKindSurvey {
  hasNumber = false;
  private readonly words = new Set<string>();
  private wordCount = 0;
  private rowCount = 0;

  addWord(word: string): void {
    this.rowCount++;
    if (word === '' || isFaultWord(word)) return;
    this.wordCount++;
    if (this.words.size <= MAX_STATES) this.words.add(word.toLowerCase());
  }

  /** One number makes a tag numeric, so "Off" among readings is a bad sample and never 0. */
  get kind(): TagKind {
    if (this.hasNumber || this.words.size === 0) return 'number';
    if (this.words.size > MAX_STATES) return 'text';
    const known = [...this.words].filter(isStateWord).length;
    const recurs =
      this.words.size > 1 && this.wordCount >= 3 * this.words.size && this.wordCount >= this.rowCount / 2;
    return known >= this.words.size / 2 || recurs ? 'state' : 'text';
  }
}
