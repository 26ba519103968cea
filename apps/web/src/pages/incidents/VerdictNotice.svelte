<script lang="ts">
  import { formatRange, formatTime, href } from '../../lib/index.ts';
  import { Notice } from '../../ui/index.ts';
  import Proposal from './Proposal.svelte';
  import { VERDICTS, type Incident, type Verdict } from './review.ts';

  let { incident, verdict }: { incident: Incident; verdict: Verdict } = $props();
</script>

<Notice tone="info" title={[VERDICTS[verdict].label, incident.failureMode].filter(Boolean).join(': ')}>
  {#if incident.actionTaken}<p class="prose">{incident.actionTaken}</p>{/if}
  <p>
    <small>
      Closed by {incident.closedBy}, {formatTime(incident.closedAt)}. {incident.effect}
      {#if incident.barred}
        Barred: {formatRange(incident.barred.from, incident.barred.to)}.
      {:else if verdict === 'false-alarm'}
        <a
          class="no-print"
          href={href('/incidents', { tab: 'closed', verdict, version: incident.versionId })}
        >
          See the false alarms of this version
        </a>
      {/if}
    </small>
  </p>
  {#if incident.effectJobId}{#key incident.effectJobId}<Proposal jobId={incident.effectJobId} />{/key}{/if}
</Notice>
