import { createContext, type Component } from 'svelte';
import type { JsonSchema } from './json-schema.ts';

export interface SchemaFieldProps {
  schema: JsonSchema;
  label: string;
  /** Undefined while the user has set nothing. */
  value: unknown;
  /** What applies while the value is undefined. */
  fallback?: unknown;
  required?: boolean;
  /** The names that tag pickers offer. */
  tags: readonly string[];
  onchange: (value: unknown) => void;
}

/** The component that draws any field. A field that holds others gets it from the form, since importing it would be a cycle. */
export const [getField, setField] = createContext<Component<SchemaFieldProps>>();
