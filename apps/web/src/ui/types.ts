import type { LucideIcon } from '@lucide/svelte';

export type Icon = LucideIcon;

/** `neutral` and `info` are calm. `unsure` is for what cannot be judged. */
export type Tone = 'neutral' | 'info' | 'unsure' | 'warning' | 'alarm';

export interface Option<Value> {
  value: Value;
  label: string;
}

export interface Column {
  label: string;
  /** Aligns the heading with cells of class `number`. */
  number?: boolean;
  /** Keeps the heading for screen readers only, as over a column of buttons. */
  hidden?: boolean;
}

export interface FieldProps {
  label: string;
  hint?: string;
  error?: string;
  /** Keeps the label for screen readers only, as in a toolbar or table. */
  hideLabel?: boolean;
}
