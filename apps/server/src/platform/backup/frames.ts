import { InputError } from '@prodrome/sdk';

// A backup is gzip over MAGIC and then frames: one byte of kind, four of length (big-endian), and the content.

export const MAGIC = Buffer.from('PRODROME BACKUP\n');
export const FORMAT_VERSION = 1;

/** `header` and `table` hold JSON. `rows` hold the last table's rows in the text format of COPY. */
const KINDS = { header: 0x48, table: 0x54, rows: 0x52, end: 0x45 } as const;
export type FrameKind = keyof typeof KINDS;

export interface Header {
  readonly format: number;
  readonly createdAt: string;
  readonly migrations: string[];
  readonly sequences: Record<string, string>;
}

export interface TableHeader {
  readonly name: string;
  readonly columns: string[];
  /** Counted apart from the copying. Release 0.1.0 did not record it. */
  readonly rows?: number;
}

export function frame(kind: FrameKind, content: Buffer | Header | TableHeader = Buffer.alloc(0)): Buffer {
  const bytes = Buffer.isBuffer(content) ? content : Buffer.from(JSON.stringify(content));
  const head = Buffer.alloc(5, KINDS[kind]);
  head.writeUInt32BE(bytes.length, 1);
  return Buffer.concat([head, bytes]);
}

export class FrameReader {
  private readonly source: AsyncIterator<Buffer>;
  private spare = Buffer.alloc(0);

  constructor(
    source: AsyncIterable<Buffer>,
    private readonly file: string,
  ) {
    this.source = source[Symbol.asyncIterator]();
  }

  async header(): Promise<Header> {
    const start = await this.take(MAGIC.length).catch(() => undefined);
    if (!start?.equals(MAGIC))
      throw new InputError(`${this.file} is not a Prodrome backup, or its start is damaged.`);
    return this.json<Header>(await this.next(), 'header');
  }

  async next(): Promise<{ kind: FrameKind; content: Buffer }> {
    const head = await this.take(5);
    const kind = (Object.keys(KINDS) as FrameKind[]).find((name) => KINDS[name] === head[0]);
    if (!kind) throw this.damaged('a part is of no known kind');
    return { kind, content: await this.take(head.readUInt32BE(1)) };
  }

  json<Content>({ kind, content }: { kind: FrameKind; content: Buffer }, expected: FrameKind): Content {
    try {
      if (kind === expected) return JSON.parse(content.toString()) as Content;
    } catch {
      // Refused below, like a part out of order.
    }
    throw this.damaged(`its ${expected} cannot be read`);
  }

  /** Reads to the very end, which is where gzip checks the content against its checksum. */
  async finish(): Promise<void> {
    if (this.spare.length > 0 || (await this.pull())) throw this.damaged('it goes on past its end');
  }

  damaged(cause: string): InputError {
    return new InputError(`${this.file} is damaged: ${cause}. Nothing was restored.`);
  }

  private async take(length: number): Promise<Buffer> {
    const pieces = [this.spare];
    for (let held = this.spare.length; held < length;) {
      const piece = await this.pull();
      if (!piece) throw this.damaged('it is cut short');
      pieces.push(piece as typeof this.spare);
      held += piece.length;
    }
    const all = pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    this.spare = all.subarray(length);
    return all.subarray(0, length);
  }

  private async pull(): Promise<Buffer | undefined> {
    const { value } = await this.source.next().catch((error: Error) => {
      throw this.damaged(error.message);
    });
    return value as Buffer | undefined;
  }
}
