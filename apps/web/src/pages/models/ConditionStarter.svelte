<!-- Writes the usual running condition, so that nobody has to type a tag's name. -->
<script lang="ts">
  import { Dialog, NumberField, SelectField } from '../../ui/index.ts';

  interface Props {
    tags: readonly string[];
    onwrite: (condition: string) => void;
    onclose: () => void;
  }

  let { tags, onwrite, onclose }: Props = $props();
  let tag = $state('');
  let above = $state<number>();

  const write = (): void => onwrite(`[${tag.replace(/[[\]\\]/g, '\\$&')}] > ${above}`);
</script>

<Dialog title="The machine is running when" submitLabel="Use this" onsubmit={write} {onclose}>
  <SelectField
    label="This tag"
    hint="Motor current or power is usually best."
    required
    options={tags.map((value) => ({ value, label: value }))}
    bind:value={tag}
  />
  <NumberField label="Is above" required bind:value={above} />
</Dialog>
