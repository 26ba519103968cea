/** Follows the times of one run of rows: a wide table, or one tag of a long one. */
export class Timeline {
  repeats = 0;
  firstRepeatLine = 0;
  private previous = NaN;
  /** The last move, which is negative where the newest row comes first. */
  private step = NaN;
  private readonly moves = { forward: 0, back: 0 };
  private readonly firstMoveLine = { forward: 0, back: 0 };
  /** Where the clock first went back by up to an hour in the small hours. */
  fallBackLine = 0;

  /** Rows that go against the file's main direction. */
  get disorder(): { count: number; line: number } {
    const against = this.moves.back > this.moves.forward ? 'forward' : 'back';
    return { count: this.moves[against], line: this.firstMoveLine[against] };
  }

  advance(time: number, line: number): number {
    const move = time - this.previous;
    if (move > 0) {
      if (this.moves.forward++ === 0) this.firstMoveLine.forward = line;
    } else if (move < 0) {
      if (this.moves.back++ === 0) this.firstMoveLine.back = line;
      if (Math.abs(this.step - move - 3_600_000) < 1000 && this.step > 0 && new Date(time).getUTCHours() <= 3)
        this.fallBackLine ||= line;
    } else if (move === 0 && this.repeats++ === 0) this.firstRepeatLine = line;
    if (move) this.step = move;
    this.previous = time;
    return time;
  }

  /** Chooses between the two passes of autumn's repeated hour, by which one carries on from the rows before. */
  advanceToEither(early: number, late: number, line: number): number {
    const direction = this.moves.back > this.moves.forward ? -1 : 1;
    const [first, second] = direction > 0 ? [early, late] : [late, early];
    const behind = (this.previous - first) * direction;
    if (!(behind >= 0)) return this.advance(this.previous + this.step === second ? second : first, line);
    const [pace, shift] = [Math.abs(this.step), late - early];
    // Sorted by local time, the passes alternate: 02:10, 02:10, 02:20, 02:20.
    if (behind === 0 && pace < shift) return second;
    const isSlightlyLate = behind > 0 && behind <= 2 * pace && behind <= shift / 6;
    // A row from far outside the hour says nothing of the pass.
    return this.advance(isSlightlyLate || behind > 2 * shift ? first : second, line);
  }
}
