import type { Stamp } from '../cells/stamps.ts';

/**
 * Looks for a column of words that names each row's tag or machine, in a table whose head looked wide.
 * A file sorted by such a column gives itself away only where the word changes and time starts again.
 */
export class HiddenKeySurvey {
  private readonly columns = new Map<number, { word: string; changes: number; restarts: number }>();
  private time = NaN;
  private wentBack = false;
  private stepsBack = 0;

  startRow({ date, ms }: Stamp): void {
    // The date order is not settled yet, but either one keeps the days of a month in order.
    const time = (date.dmy || date.mdy || date.ymd) + ms;
    this.wentBack = time < this.time;
    if (this.wentBack) this.stepsBack++;
    this.time = time;
  }

  addWord(column: number, word: string): void {
    const seen = this.columns.get(column);
    if (!seen) return void this.columns.set(column, { word, changes: 0, restarts: 0 });
    if (word === seen.word) return;
    seen.word = word;
    seen.changes++;
    if (this.wentBack) seen.restarts++;
  }

  get column(): number | undefined {
    return [...this.columns].find(
      ([, { changes, restarts }]) => restarts > changes / 2 && restarts > this.stepsBack / 2,
    )?.[0];
  }
}
