import type { LucideIcon } from '@lucide/svelte';
import type { SortKey } from '../lib/index.ts';

export type Icon = LucideIcon;

/** `neutral` and `info` are calm. `unsure` is for what cannot be judged. */
export type Tone = 'neutral' | 'info' | 'unsure' | 'warning' | 'alarm';

export interface Option<Value> {
  value: Value;
  label: string;
}

export interface Column<Row = never> {
  label: string;
  /** Aligns the heading with cells of class `number`. */
  number?: boolean;
  /** Keeps the heading for screen readers only, as over a column of buttons. */
  hidden?: boolean;
  /** Lets the user sort by this column: in the browser by a function, or on the server by a key, through `sortQuery`. */
  sort?: ((row: Row) => SortKey) | string;
}

export interface FieldProps {
  label: string;
  hint?: string;
  error?: string;
  /** Keeps the label for screen readers only, as in a toolbar or table. */
  hideLabel?: boolean;
}
