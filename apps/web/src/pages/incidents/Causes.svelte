<!-- What the fault library suggests, with the evidence for and against. -->
<script lang="ts">
  import { api, href, plant, resource, session, unwrap, type Schemas } from '../../lib/index.ts';
  import { Badge, Card, Loaded } from '../../ui/index.ts';
  import Direction from './Direction.svelte';
  import type { Incident } from './review.ts';

  let { incident }: { incident: Incident } = $props();

  const id = $derived(incident.id);
  const causes = resource(
    (signal) => unwrap(api.GET('/api/v1/incidents/{id}/causes', { params: { path: { id } }, signal })),
    {
      refreshMs: 60_000,
    },
  );

  const fitName = (fit: number): string =>
    fit >= 0.7 ? 'Good fit' : fit >= 0.45 ? 'Partial fit' : 'Weak fit';

  function doubt({ expected, observed }: Schemas['Clue']): string {
    if (!expected) return `is ${observed}, which this would not explain`;
    return observed === 'steady' ? `has not clearly run ${expected}` : `is ${observed}, not ${expected}`;
  }
</script>

<Card title="Possible causes">
  <Loaded resource={causes}>
    {#snippet children({ items })}
      {#each items as { signature, fit, supporting, against, unmeasured }, rank (signature.id)}
        <details open={rank === 0}>
          <summary>
            <strong>{signature.name}</strong>
            <Badge tone={fit >= 0.7 ? 'info' : 'neutral'}>{fitName(fit)}</Badge>
            {#if signature.generalPractice}<Badge outline="solid">General practice</Badge>{/if}
          </summary>
          <dl>
            <dt>For</dt>
            <dd>
              {#each supporting as { label, observed }, index (index)}
                <p class="clue">
                  <Direction of={observed} /><span>{label}{observed === 'steady' ? ' is steady' : ''}</span>
                </p>
              {/each}
            </dd>
            <dt>Against</dt>
            <dd>
              {#each against as clue, index (index)}<p>{clue.label} {doubt(clue)}.</p>{:else}Nothing found.{/each}
            </dd>
            {#if unmeasured.length > 0}
              <dt>Unknown</dt>
              <dd>{unmeasured.join(', ')}: not watched.</dd>
            {/if}
            {#if signature.advice}
              <dt>Check</dt>
              <dd class="prose">{signature.advice}</dd>
            {/if}
          </dl>
        </details>
      {:else}
        <p class="muted">
          Nothing in the <a href="/fault-library">fault library</a> fits this pattern.
          {#if !plant.get(incident.assetId)?.equipmentType}
            This machine has no type, which says what faults it can have. Give it one under <a
              href={href('/plant', { q: incident.assetName })}
            >
              Plant
            </a>.
          {/if}
          {#if session.can('operate')}
            Once you know the cause, <a href={href('/fault-library', { incident: id })}>add it</a>.
          {/if}
        </p>
      {/each}
    {/snippet}
  </Loaded>
</Card>

<style>
  summary {
    overflow-wrap: anywhere;
    cursor: pointer;
  }

  summary::marker {
    color: var(--muted);
  }

  strong {
    margin-right: 6px;
  }

  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 6px 10px;
    margin-top: 8px;
    font-size: 0.8125rem;
    line-height: 1.4;
  }

  dt {
    color: var(--muted);
  }

  .clue {
    display: flex;
    align-items: start;
    gap: 4px;
  }

  .clue > :global(:first-child) {
    margin-top: 2px;
  }
</style>
