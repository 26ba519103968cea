<!-- Chooses a model's tags. An asset's own are offered first, and start out chosen. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { href, resource } from '../../lib/index.ts';
  import { listTags } from '../../parts/index.ts';
  import { Checkbox, CheckList, Loaded, Notice } from '../../ui/index.ts';

  let { assetId, value = $bindable() }: { assetId: string; value: string[] } = $props();

  let everywhere = $state(false);

  const offered = resource(async (signal) => {
    const all = everywhere;
    const own = await listTags({ assetId }, signal);
    if (untrack(() => value.length === 0) && !all) value = own.map(({ name }) => name);
    const tags = all || own.length === 0 ? await listTags({}, signal) : own;
    const listed = new Set(tags.map(({ name }) => name));
    const options = [
      ...tags.map(({ name, description }) => ({ value: name, label: name, note: description })),
      ...value.filter((name) => !listed.has(name)).map((name) => ({ value: name, label: name })),
    ];
    return { hasOwn: own.length > 0, options };
  });
</script>

<Loaded resource={offered}>
  {#snippet children({ hasOwn, options })}
    {#if !hasOwn}
      <Notice>
        This equipment has no tags of its own yet. <a href={href('/imports', { asset: assetId })}>
          Import a file
        </a>
        for it{options.length > 0 ? ', or choose among the other tags below' : ''}.
      </Notice>
    {/if}
    {#if options.length > 0}
      <CheckList
        label="Tags"
        hint="Choose tags that move together when the machine is healthy. Leave out counters and totals."
        {options}
        bind:value
      />
    {/if}
    {#if hasOwn}<Checkbox label="Also offer the tags of other equipment" bind:checked={everywhere} />{/if}
  {/snippet}
</Loaded>
