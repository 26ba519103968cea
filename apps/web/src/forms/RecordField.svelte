<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { Button, SelectField, TextField } from '../ui/index.ts';
  import Entry from './Entry.svelte';
  import { getField, type SchemaFieldProps } from './field-props.ts';
  import Fieldset from './Fieldset.svelte';
  import { asObject, type JsonSchema } from './json-schema.ts';
  import { tagOption } from '../parts/tag-labels.ts';

  let { schema, label, value, fallback, tags, onchange }: SchemaFieldProps = $props();

  const Field = getField();

  const record = $derived(asObject(value ?? fallback));
  const keys = $derived(Object.keys(record));
  const byTag = $derived((schema.widget ?? schema.propertyNames?.widget) === 'tag');
  const offered = $derived(byTag ? tags : schema.propertyNames?.enum?.map(String));
  const itemSchema: JsonSchema = $derived({
    widget: schema.widget,
    ...asObject(schema.additionalProperties),
  });

  let newKey = $state('');

  function add(key: string): void {
    if (key && !keys.includes(key)) onchange({ ...record, [key]: undefined });
    newKey = '';
  }

  function remove(key: string): void {
    const rest = Object.entries(record).filter(([other]) => other !== key);
    onchange(rest.length > 0 || fallback ? Object.fromEntries(rest) : undefined);
  }
</script>

<Fieldset {label} hint={schema.description}>
  {#each keys as key (key)}
    <Entry label={key} onremove={() => remove(key)}>
      <Field
        schema={itemSchema}
        label={key}
        value={record[key]}
        required
        {tags}
        onchange={(next) => onchange({ ...record, [key]: next })}
      />
    </Entry>
  {/each}
  <div class="row">
    {#if offered}
      {#key keys.length}
        <SelectField
          label="Add to {label}"
          hideLabel
          placeholder={byTag ? 'Add a tag…' : 'Add…'}
          options={offered
            .filter((key) => !keys.includes(key))
            .map((key) => (byTag ? tagOption(key) : { value: key, label: key }))}
          value=""
          onchange={add}
        />
      {/key}
    {:else}
      <TextField label="Name to add to {label}" hideLabel placeholder="Name" bind:value={newKey} />
      <Button icon={Plus} disabled={!newKey.trim()} onclick={() => add(newKey.trim())}>Add</Button>
    {/if}
  </div>
</Fieldset>
