/** Changes come in bursts, and one load serves them all. */
const SHORTEST_MS = 1000;
const LONGEST_MS = 10_000;

/** Spaces out the loads that changes ask for. In a large plant they never stop, and the pause then doubles. */
export class Pace {
  private pauseMs = SHORTEST_MS;
  private loadedAt = -Infinity;

  loaded(now: number): void {
    this.loadedAt = now;
  }

  /** When to load for the first change since the last load. */
  dueAfterChange(now: number): number {
    const isBusy = now - this.loadedAt < this.pauseMs;
    this.pauseMs = isBusy ? Math.min(2 * this.pauseMs, LONGEST_MS) : SHORTEST_MS;
    return Math.max(now + SHORTEST_MS, this.loadedAt + this.pauseMs);
  }
}
