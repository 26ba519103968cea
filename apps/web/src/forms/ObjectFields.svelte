<script lang="ts">
  import { humanize } from '../ui/index.ts';
  import { getField } from './field-props.ts';
  import { asObject, withKey, type JsonObject, type JsonSchema } from './json-schema.ts';

  interface Props {
    /** The JSON Schema of an object. */
    schema: object;
    /** Holds only what the user has set; defaults show as placeholders and stay with the server. */
    value: JsonObject;
    tags?: readonly string[];
    /** Fields to draw, when not all. */
    only?: readonly string[];
    omit?: readonly string[];
    fallback?: unknown;
    /** False for an optional group that has not been started. */
    enforce?: boolean;
  }

  let { schema, value = $bindable(), tags = [], only, omit = [], fallback, enforce = true }: Props = $props();

  const Field = getField();

  const { properties = {}, required = [] } = $derived(schema as JsonSchema);
  const fields = $derived(
    Object.entries(properties).filter(
      ([key, field]) => (only?.includes(key) ?? true) && !omit.includes(key) && !('const' in field),
    ),
  );
</script>

<div class="fields">
  {#each fields as [key, field] (key)}
    <Field
      schema={field}
      label={field.title ?? humanize(key)}
      value={value[key]}
      fallback={asObject(fallback)[key] ?? field.default}
      required={enforce && required.includes(key)}
      {tags}
      onchange={(next) => (value = withKey(value, key, next) ?? {})}
    />
  {/each}
</div>
