import { gatherRows, gaussianKernel } from '@prodrome/numerics';

/** The rows that the solver is working on. */
interface Columns {
  readonly members: Int32Array;
  /** Each training row's place among the members. */
  readonly places: Int32Array;
}

interface Entry {
  readonly columns: Columns;
  readonly values: Float32Array;
}

/** Rows of the kernel matrix over the active rows only, in single precision, the least recently used going first. */
export class KernelCache {
  readonly #inputs: Float64Array;
  readonly #width: number;
  readonly #gamma: number;
  readonly #capacity: number;
  readonly #everyRow: Columns;
  /** In order of last use. */
  readonly #entries = new Map<number, Entry>();
  #cells = 0;
  #columns: Columns;
  #reference: Float64Array;
  #scratch: Float64Array;

  constructor(inputs: Float64Array, width: number, gamma: number, bytes: number) {
    const members = Int32Array.from({ length: inputs.length / width }, (_, row) => row);
    this.#inputs = this.#reference = inputs;
    this.#width = width;
    this.#gamma = gamma;
    this.#capacity = bytes / Float32Array.BYTES_PER_ELEMENT;
    this.#everyRow = this.#columns = { members, places: members };
    this.#scratch = new Float64Array(members.length);
  }

  /** Keeps only these of the present columns. A stored row is cut down when it is next used. */
  narrow(members: Int32Array): void {
    const places = new Int32Array(this.#everyRow.members.length);
    members.forEach((row, place) => (places[row] = place));
    this.#use({ members, places }, gatherRows(this.#inputs, this.#width, members));
  }

  /** Goes back to every column. */
  widen(): void {
    for (const [row, entry] of this.#entries) if (entry.columns !== this.#everyRow) this.#forget(row, entry);
    this.#use(this.#everyRow, this.#inputs);
  }

  row(row: number): Float32Array {
    const stored = this.#entries.get(row);
    if (stored) this.#forget(row, stored);
    const entry =
      stored?.columns === this.#columns
        ? stored
        : { columns: this.#columns, values: stored ? this.#cutDown(stored) : this.#compute(row) };
    this.#entries.set(row, entry);
    this.#cells += entry.values.length;
    if (this.#cells > this.#capacity) this.#evict();
    return entry.values;
  }

  #use(columns: Columns, reference: Float64Array): void {
    this.#columns = columns;
    this.#reference = reference;
    this.#scratch = new Float64Array(columns.members.length);
  }

  #compute(row: number): Float32Array {
    const query = this.#inputs.subarray(row * this.#width, (row + 1) * this.#width);
    return new Float32Array(gaussianKernel(query, this.#reference, this.#width, this.#gamma, this.#scratch));
  }

  #cutDown({ columns: { places }, values }: Entry): Float32Array {
    const { members } = this.#columns;
    const cut = new Float32Array(members.length);
    for (let place = 0; place < cut.length; place++) cut[place] = values[places[members[place]]];
    return cut;
  }

  #evict(): void {
    for (const [row, entry] of this.#entries) {
      if (this.#cells <= this.#capacity) return;
      this.#forget(row, entry);
    }
  }

  #forget(row: number, entry: Entry): void {
    this.#entries.delete(row);
    this.#cells -= entry.values.length;
  }
}
