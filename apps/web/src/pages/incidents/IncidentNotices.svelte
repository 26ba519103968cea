<!-- What a reader must know before the evidence: the verdict, the shelf, and reasons for doubt. -->
<script lang="ts">
  import { api, formatTime, resource, unwrap } from '../../lib/index.ts';
  import { Notice } from '../../ui/index.ts';
  import NewNormals from '../governance/NewNormals.svelte';
  import MuteNotices from '../mutes/MuteNotices.svelte';
  import EventLine from './EventLine.svelte';
  import type { Incident } from './review.ts';
  import VerdictNotice from './VerdictNotice.svelte';
  import { tagLabels } from '../../parts/index.ts';

  let { incident }: { incident: Incident } = $props();

  const { groupId, groupSize } = $derived(incident);
  const group = resource((signal) =>
    groupSize > 1
      ? unwrap(api.GET('/api/v1/incidents', { params: { query: { groupId } }, signal }))
      : undefined,
  );
  const companions = $derived(group.value?.items.filter(({ id }) => id !== incident.id) ?? []);
</script>

{#if incident.worsened}
  <Notice
    tone="warning"
    title="{incident.interruption === 'stopped'
      ? 'The machine has stopped in alarm'
      : 'It has got worse'} since it was {incident.verdict ? 'closed' : 'shelved'}"
  >
    {#if incident.verdict}<p>Reopen it, or acknowledge it if the verdict still holds.</p>{/if}
  </Notice>
{/if}
{#if incident.verdict}<VerdictNotice {incident} verdict={incident.verdict} />{/if}
{#if incident.verdict === 'new-normal'}<NewNormals query={{ incidentId: incident.id, limit: 1 }} />{/if}
{#if incident.event}
  <Notice>
    <EventLine event={incident.event} tab="all" />
    <p>Look first for a cause that they share.</p>
  </Notice>
{/if}
{#if !incident.endedAt}<MuteNotices modelId={incident.modelId} />{/if}
{#if incident.previousId}
  <Notice title="This has happened before">
    <p>
      <a href="/incidents/{incident.previousId}">Incident {incident.previousNumber}</a> was led by the same tag,
      in the same direction.
    </p>
  </Notice>
{/if}
{#if incident.retracted}
  <Notice title="Late data no longer shows this alarm">
    <p>Its time was scored again. The charts show what raised it at first.</p>
  </Notice>
{/if}
{#if incident.shelvedUntil}
  <Notice>
    <p>Shelved until {formatTime(incident.shelvedUntil)}. It comes back sooner if it gets worse.</p>
  </Notice>
{/if}
{#if incident.looksLike === 'sensor' && incident.kind === 'fault' && !incident.verdict}
  <Notice tone="unsure" title="This may be the sensor, not the machine">
    <p>With {incident.contributions[0]?.label} left out, the other tags agree with each other.</p>
  </Notice>
{/if}
{#if incident.tagsOut.length > 0}
  <Notice>
    <p>Scored without these tags, which were missing or stuck: {tagLabels(incident.tagsOut)}.</p>
  </Notice>
{/if}
{#if companions.length > 0}
  <Notice title="Other models of this machine alarmed with it">
    {#each companions as { id, modelName, title } (id)}
      <p><a href="/incidents/{id}">{modelName}: {title}</a></p>
    {/each}
  </Notice>
{/if}
