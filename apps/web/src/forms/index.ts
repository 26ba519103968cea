export { asObject, type JsonObject, type JsonSchema } from './json-schema.ts';
export { default as SchemaForm } from './SchemaForm.svelte';
