<script lang="ts">
  import type { SchemaFieldProps } from './field-props.ts';
  import Fieldset from './Fieldset.svelte';
  import { asObject, type JsonObject } from './json-schema.ts';
  import ObjectFields from './ObjectFields.svelte';

  let { schema, label, value, fallback, required, tags, onchange }: SchemaFieldProps = $props();

  // A value replaces the group's default as a whole, so it starts from that default.
  const write = (next: JsonObject): void =>
    onchange(Object.keys(next).length > 0 ? { ...asObject(fallback), ...next } : undefined);
</script>

<Fieldset {label} hint={schema.description}>
  <ObjectFields
    {schema}
    {tags}
    {fallback}
    enforce={required || value !== undefined}
    bind:value={() => asObject(value), write}
  />
</Fieldset>
