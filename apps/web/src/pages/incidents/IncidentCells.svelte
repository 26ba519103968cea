<!-- An incident's cells in a table: its level, what happened, where, when, and where its review stands. -->
<script lang="ts" module>
  export const INCIDENT_COLUMNS = [
    { label: 'Incident', sort: 'asset' },
    { label: 'Level', sort: 'severity' },
    { label: 'Time to limit', sort: 'limitAt' },
    { label: 'Began', sort: 'startedAt' },
    { label: 'Review', sort: 'state' },
  ] as const;
</script>

<script lang="ts">
  import CornerDownRight from '@lucide/svelte/icons/corner-down-right';
  import { formatDuration, formatTime, href, plant, plural } from '../../lib/index.ts';
  import { Badge, Time } from '../../ui/index.ts';
  import EventLine from './EventLine.svelte';
  import LevelBadge from './LevelBadge.svelte';
  import { durationOf, isStale, isUnseen, severityText, type Incident } from './review.ts';
  import StateBadge from './StateBadge.svelte';
  import TimeToLimit from './TimeToLimit.svelte';

  interface Props {
    incident: Incident;
    /** It alarmed together with the row above it, on the same machine. */
    follower?: boolean;
    /** It is the first row of its event, and stands for so many `folded` others. */
    leadsEvent?: boolean;
    folded?: number;
    /** The inbox's view in which the event opens. */
    tab?: string;
  }

  let { incident, follower = false, leadsEvent = false, folded = 0, tab }: Props = $props();

  const notes = $derived(
    [
      incident.failureMode,
      incident.shelvedUntil && `Until ${formatTime(incident.shelvedUntil)}`,
      incident.assignee,
      incident.workOrder,
    ].filter(Boolean),
  );
</script>

<td>
  <div class="what">
    {#if follower}<span class="muted" role="img" aria-label="Together with the one above">
        <CornerDownRight size={16} />
      </span>{/if}
    <div>
      {#if leadsEvent && incident.event}<EventLine event={incident.event} {tab} />{/if}
      <a
        class="name"
        class:seen={!isUnseen(incident)}
        href="/incidents/{incident.id}"
        data-incident={incident.id}
      >
        {follower ? incident.modelName : plant.pathOf(incident.assetId) || incident.assetName}: {incident.title}
      </a>
      <small class="muted">#{incident.number}</small>
      {#if incident.criticality !== 'medium'}<Badge
          outline={incident.criticality === 'high' ? 'solid' : 'dashed'}
        >
          {incident.criticality === 'high' ? 'High' : 'Low'} criticality
        </Badge>{/if}
      <p class="muted">
        <small>{incident.summary}{incident.looksLike === 'sensor' ? ' It may be the sensor.' : ''}</small>
      </p>
      {#if folded > 0}<a href={href('/incidents', { event: incident.event?.id, tab })}>
          Show its {plural(folded, 'other incident')}
        </a>{/if}
    </div>
  </div>
</td>
<td class="nowrap">
  <LevelBadge {incident} />
  <p class="muted"><small>{severityText(incident)}</small></p>
</td>
<td class="nowrap"><TimeToLimit {incident} /></td>
<td class="nowrap">
  <Time value={incident.startedAt} ago />
  <p class="muted">
    <small>
      {incident.endedAt
        ? `lasted ${formatDuration(durationOf(incident))}`
        : isStale(incident)
          ? 'on when last scored'
          : 'still on'}
    </small>
  </p>
</td>
<td>
  <StateBadge {incident} />
  <p class="muted notes"><small>{notes.join(' · ')}</small></p>
</td>

<style>
  td {
    vertical-align: top;
  }

  p {
    line-height: 1.3;
  }

  .what {
    display: flex;
    gap: 6px;
    min-width: 220px;
    overflow-wrap: anywhere;
  }

  a {
    scroll-margin: 120px;
  }

  a.name {
    font-weight: 620;
  }

  a.seen {
    font-weight: 450;
  }

  .notes {
    max-width: 180px;
    overflow-wrap: anywhere;
  }
</style>
