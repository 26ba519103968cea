<script lang="ts">
  import { Field } from '../ui/index.ts';
  import type { SchemaFieldProps } from './field-props.ts';

  let { schema, label, value, fallback, required, onchange }: SchemaFieldProps = $props();

  function write(area: HTMLTextAreaElement): void {
    try {
      onchange(area.value.trim() ? JSON.parse(area.value) : undefined);
      area.setCustomValidity('');
    } catch {
      area.setCustomValidity('This is not valid JSON.');
    }
  }
</script>

<Field {label} hint="{schema.description ?? ''} Write it as JSON.">
  {#snippet children(control)}
    <textarea
      {...control}
      required={required && fallback === undefined}
      placeholder={JSON.stringify(fallback)}
      value={JSON.stringify(value) ?? ''}
      onchange={(event) => write(event.currentTarget)}></textarea>
  {/snippet}
</Field>
