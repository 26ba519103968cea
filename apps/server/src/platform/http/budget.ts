/** An amount that is shared out in the order of asking. */
export class Budget {
  private readonly waiting: { amount: number; grant: () => void }[] = [];

  constructor(private left: number) {}

  /** Waits until the amount is free, and gives the function that returns it. Calling that again does nothing. */
  async take(amount: number): Promise<() => void> {
    await new Promise<void>((grant) => {
      this.waiting.push({ amount, grant });
      this.shareOut();
    });
    let held = amount;
    return () => {
      this.left += held;
      held = 0;
      this.shareOut();
    };
  }

  private shareOut(): void {
    while (this.waiting.length > 0 && this.waiting[0].amount <= this.left) {
      const [{ amount, grant }] = this.waiting.splice(0, 1);
      this.left -= amount;
      grant();
    }
  }
}
