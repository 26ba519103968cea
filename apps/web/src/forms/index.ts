export type { JsonObject, JsonSchema } from './json-schema.ts';
export { default as SchemaForm } from './SchemaForm.svelte';
