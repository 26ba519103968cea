<script lang="ts">
  import { api, formatDate, formatPercent, plant, resource, unwrap } from '../../lib/index.ts';
  import { Card, Loaded } from '../../ui/index.ts';
  import type { Incident } from './review.ts';
  import StateBadge from './StateBadge.svelte';

  let { incident }: { incident: Incident } = $props();

  const id = $derived(incident.id);
  const similar = resource(
    (signal) => unwrap(api.GET('/api/v1/incidents/{id}/similar', { params: { path: { id } }, signal })),
    {
      refreshMs: 60_000,
    },
  );
</script>

<Card title="Similar incidents">
  <Loaded resource={similar}>
    {#snippet children({ items })}
      {#each items as { incident: other, similarity, sameMachine } (other.id)}
        <div class="other">
          <p>
            <a href="/incidents/{other.id}">
              {sameMachine ? 'This machine' : plant.pathOf(other.assetId) || other.assetName}, {formatDate(
                other.startedAt,
              )}
            </a>
            <small class="muted nowrap">{formatPercent(Math.round(similarity * 100) / 100)} alike</small>
          </p>
          <p class="row"><StateBadge incident={other} />{other.failureMode}</p>
          {#if other.actionTaken}<p class="prose muted done">{other.actionTaken}</p>{/if}
          {#if other.workOrder}<p class="muted">Work order {other.workOrder}</p>{/if}
        </div>
      {:else}
        <p class="muted">None on this machine, or on others of its type.</p>
      {/each}
    {/snippet}
  </Loaded>
</Card>

<style>
  .other {
    display: grid;
    gap: 4px;
    font-size: 0.8125rem;
    overflow-wrap: anywhere;
  }

  .done {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 5;
    line-clamp: 5;
  }
</style>
