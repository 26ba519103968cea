import type { Target } from '../source.ts';

export const STATEMENT_TIMEOUT_MS = 120_000;
export const CONNECT_TIMEOUT_MS = 30_000;

/** An `instant` knows its zone, and a `wall` time is a clock's reading. Both arrive as text, an instant in UTC. */
export type ColumnKind = 'instant' | 'wall' | 'number' | 'other';

export interface Column {
  readonly name: string;
  readonly kind: ColumnKind;
}

export type Value = string | number;

/** Adds a value to a statement, and gives what stands for it in the text. Call it in the order of the text. */
export type Bind = (value: Value) => string;

/** A read-only session in a plant's database. */
export interface Database {
  select(statement: (bind: Bind) => string): Promise<{ columns: Column[]; rows: unknown[][] }>;
  /** A name, safe to stand in a statement. */
  quote(name: string): string;
  /** An expression as text. */
  asText(expression: string): string;
  isMissingTable(error: unknown): boolean;
  /** At once, even during a statement. */
  close(): void;
}

export interface Address extends Pick<Target, 'username' | 'password'> {
  readonly hostname: string;
  /** What the host's name was found to be, and checked. */
  readonly ip: string;
  readonly port?: number;
  readonly database: string;
  readonly tls?: { readonly ca?: string };
}
