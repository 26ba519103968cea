<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { Button } from '../ui/index.ts';
  import Entry from './Entry.svelte';
  import { getField, type SchemaFieldProps } from './field-props.ts';
  import Fieldset from './Fieldset.svelte';

  let { schema, label, value, fallback, tags, onchange }: SchemaFieldProps = $props();

  const Field = getField();

  const items: unknown[] = $derived([value, fallback].find(Array.isArray) ?? []);
  const write = (next: unknown[]): void => onchange(next.length > 0 || fallback ? next : undefined);
</script>

<Fieldset {label} hint={schema.description}>
  {#each items as item, index (index)}
    {@const name = `${schema.items?.title ?? label} ${index + 1}`}
    <Entry label={name} onremove={() => write(items.toSpliced(index, 1))}>
      <Field
        schema={schema.items ?? {}}
        label={name}
        value={item}
        required
        {tags}
        onchange={(next) => write(items.with(index, next))}
      />
    </Entry>
  {/each}
  <div>
    <Button small icon={Plus} aria-label="Add to {label}" onclick={() => write([...items, undefined])}>
      Add
    </Button>
  </div>
</Fieldset>
