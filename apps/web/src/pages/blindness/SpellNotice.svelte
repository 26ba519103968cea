<!-- Blind spells that share their reason. -->
<script lang="ts">
  import { api, formatTime, plant, plural, session, unwrap, type Schemas } from '../../lib/index.ts';
  import { Button, Notice } from '../../ui/index.ts';
  import MuteDialog from '../mutes/MuteDialog.svelte';

  let { spells, onchange }: { spells: Schemas['BlindSpell'][]; onchange: () => Promise<void> } = $props();

  const FIRST_SHOWN = 3;

  let showsAll = $state(false);
  let muting = $state<string>();

  const { title, explanation, remedy, partial } = $derived(spells[0]);
  const isShared = $derived(spells.every((spell) => spell.explanation === explanation));
  const machines = $derived(new Set(spells.map(({ assetId }) => assetId)).size);
  const unseen = $derived(spells.filter(({ acknowledgedBy }) => !acknowledgedBy));

  async function acknowledge(): Promise<void> {
    for (const { id } of unseen)
      await unwrap(api.POST('/api/v1/blind-spells/{id}/acknowledge', { params: { path: { id } } }));
    await onchange();
  }
</script>

<Notice
  tone={unseen.length > 0 ? 'warning' : 'neutral'}
  title="{partial ? 'Partly watched' : 'Not watched'}: {title}{machines > 1
    ? `, on ${plural(machines, 'machine')}`
    : ''}"
>
  <ul class="plain-list">
    {#each showsAll ? spells : spells.slice(0, FIRST_SHOWN) as spell (spell.id)}
      <li>
        <a href="/models/{spell.modelId}">
          {plant.pathOf(spell.assetId) || spell.assetName}: {spell.modelName}
        </a>, since {formatTime(spell.since)}{spell.acknowledgedBy
          ? `, seen by ${spell.acknowledgedBy}`
          : ''}.
        {#if !isShared}{spell.explanation}{/if}
        {#each partial && session.can('operate') ? spell.tags : [] as tag (tag)}
          <Button small onclick={() => (muting = tag)}>Mute {tag}</Button>
        {/each}
      </li>
    {/each}
  </ul>
  {#if spells.length > FIRST_SHOWN && !showsAll}
    <p><Button small onclick={() => (showsAll = true)}>Show all {spells.length}</Button></p>
  {/if}
  {#if isShared}<p>{explanation}</p>{/if}
  <p><strong>What to do:</strong> {remedy}</p>
  {#snippet actions()}
    {#if unseen.length > 0 && session.can('operate')}<Button small onclick={acknowledge}>
        Mark as seen
      </Button>{/if}
  {/snippet}
</Notice>

{#if muting}<MuteDialog tag={muting} onclose={() => (muting = undefined)} />{/if}

<style>
  ul {
    display: grid;
    gap: 4px;
    margin: 4px 0;
    overflow-wrap: anywhere;
  }

  li :global(.button) {
    max-width: 100%;
    overflow: hidden;
  }
</style>
