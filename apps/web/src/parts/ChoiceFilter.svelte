<!-- Narrows a list to one of a few values, by a key of the query. -->
<script lang="ts">
  import { router, sortedBy } from '../lib/index.ts';
  import { humanize, SelectField } from '../ui/index.ts';

  interface Props {
    label: string;
    param: string;
    /** Names the choice of no filter. */
    any: string;
    /** They may repeat. */
    values: readonly (string | null)[];
    nameOf?: (value: string) => string;
  }

  let { label, param, any, values, nameOf = humanize }: Props = $props();

  const options = $derived([
    { value: undefined, label: any },
    ...sortedBy([...new Set([...values, router.get(param)].flatMap((value) => value || []))], nameOf).map(
      (value) => ({
        value,
        label: nameOf(value),
      }),
    ),
  ]);
</script>

<div class="no-print">
  <SelectField
    {label}
    hideLabel
    {options}
    bind:value={() => router.get(param), (value) => router.set({ [param]: value })}
  />
</div>

<style>
  div {
    max-width: min(240px, 100%);
  }
</style>
