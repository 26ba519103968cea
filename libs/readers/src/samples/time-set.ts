const BLOCK = 1 << 19;

/**
 * Counts distinct times in little memory. Each block of times is sorted and packed as runs of equal steps,
 * so a regular series takes a few bytes in all, and a jittered one two or three bytes a time.
 */
export class TimeSet {
  first = Infinity;
  last = -Infinity;
  private readonly pending = new Float64Array(BLOCK);
  private readonly spare = new Float64Array(BLOCK);
  private pendingCount = 0;
  private readonly blocks: { readonly origin: number; readonly packed: Uint8Array }[] = [];
  private previous = NaN;
  private isRising = true;
  private added = 0;

  add(time: number): void {
    if (time === this.previous) return;
    if (time < this.previous) this.isRising = false;
    if (time < this.first) this.first = time;
    if (time > this.last) this.last = time;
    this.previous = time;
    this.added++;
    this.pending[this.pendingCount++] = time;
    if (this.pendingCount === BLOCK) this.pack();
  }

  count(): number {
    if (this.isRising) return this.added;
    this.pack();
    const cursors = this.blocks.map(({ origin, packed }) => new Cursor(origin, packed));
    let count = 0;
    for (let least = this.first; least < Infinity; count++) {
      let next = Infinity;
      for (const cursor of cursors) {
        while (cursor.time === least) cursor.advance();
        if (cursor.time < next) next = cursor.time;
      }
      least = next;
    }
    return count;
  }

  private pack(): void {
    if (this.pendingCount === 0) return;
    const times = distinctInOrder(this.pending.subarray(0, this.pendingCount), this.spare);
    const bytes: number[] = [];
    const write = (value: number): void => {
      for (; value >= 128; value = Math.floor(value / 128)) bytes.push(128 + (value % 128));
      bytes.push(value);
    };
    let [step, run] = [0, 0];
    const endRun = (): void => {
      if (run > 0) write(2 * step + Number(run > 1));
      if (run > 1) write(run);
      run = 0;
    };
    for (let at = 1; at < times.length; at++) {
      const next = times[at] - times[at - 1];
      if (next !== step) endRun();
      step = next;
      run++;
    }
    endRun();
    this.blocks.push({ origin: times[0], packed: Uint8Array.from(bytes) });
    this.pendingCount = 0;
  }
}

/**
 * Merges the rising runs of times, pair by pair, which is far quicker than a sort where each tag has one run.
 * It overwrites both lists.
 */
function distinctInOrder(times: Float64Array, spare: Float64Array): Float64Array {
  const runEnd = (start: number): number => {
    let end = start + 1;
    while (end < times.length && times[end] > times[end - 1]) end++;
    return Math.min(end, times.length);
  };
  if (runEnd(0) === times.length) return times;
  let count = 0;
  for (let start = 0; start < times.length;) {
    const middle = runEnd(start);
    const end = runEnd(middle);
    for (let one = start, other = middle; one < middle || other < end;) {
      const time = other === end || (one < middle && times[one] < times[other]) ? times[one] : times[other];
      if (one < middle && times[one] === time) one++;
      if (other < end && times[other] === time) other++;
      spare[count++] = time;
    }
    start = end;
  }
  return distinctInOrder(spare.subarray(0, count), times);
}

class Cursor {
  time: number;
  private readonly packed: Uint8Array;
  private at = 0;
  private step = 0;
  private left = 0;

  constructor(origin: number, packed: Uint8Array) {
    this.time = origin;
    this.packed = packed;
  }

  advance(): void {
    if (this.left === 0) {
      const code = this.at < this.packed.length ? this.read() : Infinity;
      this.step = Math.floor(code / 2);
      this.left = code % 2 === 1 ? this.read() : 1;
    }
    this.time += this.step;
    this.left--;
  }

  private read(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.packed[this.at++];
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }
}
