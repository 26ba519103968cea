<!-- Writes the usual running condition, so that nobody has to type a tag's name. -->
<script lang="ts">
  import { Dialog, NumberField, SelectField } from '../../ui/index.ts';
  import ConditionChart from '../setup/ConditionChart.svelte';
  import { quoteTag } from '../setup/conditions.ts';

  interface Props {
    tags: readonly string[];
    onwrite: (condition: string) => void;
    onclose: () => void;
  }

  let { tags, onwrite, onclose }: Props = $props();
  let tag = $state('');
  let above = $state<number>();

  const condition = $derived(`${quoteTag(tag)} > ${above ?? ''}`);
</script>

<Dialog
  title="The machine is running when"
  submitLabel="Use this"
  wide
  onsubmit={() => onwrite(condition)}
  {onclose}
>
  <SelectField
    label="This tag"
    hint="Motor current or power is usually best."
    required
    options={tags.map((value) => ({ value, label: value }))}
    bind:value={tag}
  />
  <ConditionChart {condition} />
  <NumberField label="Is above" required bind:value={above} />
</Dialog>
