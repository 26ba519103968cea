<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { router } from '../../lib/index.ts';
  import { AssetFilter } from '../../parts/index.ts';
  import { Button, SearchBox, SelectField } from '../../ui/index.ts';
  import { VERDICTS } from './review.ts';

  let { withVerdict }: { withVerdict: boolean } = $props();

  const choices = $derived([
    {
      key: 'level',
      label: 'Level',
      any: 'Any level',
      options: [
        ['alarm', 'Alarms'],
        ['warning', 'Warnings'],
      ],
    },
    {
      key: 'active',
      label: 'Alarm',
      any: 'On or ended',
      options: [
        ['true', 'Still on'],
        ['false', 'Ended'],
      ],
    },
    ...(withVerdict
      ? [
          {
            key: 'verdict',
            label: 'Verdict',
            any: 'Any verdict',
            options: Object.entries(VERDICTS).map(([value, { label }]) => [value, label]),
          },
        ]
      : []),
  ]);
  /** Filters that only a link from another page sets. */
  const LINKED = [
    { label: 'One model', keys: ['model'] },
    { label: 'One event', keys: ['event'] },
    { label: 'One version', keys: ['version'] },
    { label: 'A period', keys: ['from', 'to'] },
  ];
</script>

<div class="row no-print">
  <SearchBox label="Search incidents" />
  <AssetFilter />
  {#each choices as { key, label, any, options } (key)}
    <SelectField
      {label}
      hideLabel
      options={[{ value: undefined, label: any }, ...options.map(([value, label]) => ({ value, label }))]}
      bind:value={() => router.get(key), (value) => router.set({ [key]: value })}
    />
  {/each}
  {#each LINKED.filter(({ keys }) => keys.some(router.get)) as { label, keys } (label)}
    <Button
      small
      icon={X}
      title="Remove this filter"
      onclick={() => router.set(Object.fromEntries(keys.map((key) => [key, null])))}
    >
      {label}
    </Button>
  {/each}
</div>
