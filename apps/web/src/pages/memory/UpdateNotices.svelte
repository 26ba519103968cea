<script lang="ts">
  import { formatTime, type Schemas } from '../../lib/index.ts';
  import { Button, humanize, Notice } from '../../ui/index.ts';
  import Flags from '../governance/Flags.svelte';

  let { update, version }: { update: Schemas['MemoryUpdateDetail']; version: Schemas['Version'] } = $props();
</script>

{#if update.decidedBy}
  <Notice title="{humanize(update.status)} by {update.decidedBy}, {formatTime(update.decidedAt)}">
    {#if update.childId}What was healthy went into a new version.{/if}
    <span class="prose">{update.reason}</span>
    {#snippet actions()}{#if update.childId}<Button small href="/versions/{update.childId}">
          Open the new version
        </Button>{/if}{/snippet}
  </Notice>
{:else if update.status === 'empty'}
  <Notice title="Nothing to learn">{update.summary.notices.join(' ')}</Notice>
{:else}
  {#if version.state !== 'live'}
    <Notice tone="warning" title="Version {version.number} is no longer live">
      Its child would lack whatever the live version has learned. Looking again proposes to the live one.
    </Notice>
  {/if}
  {#if update.candidates.some(({ barredBy }) => barredBy)}
    <Notice tone="warning" title="Some of this time can no longer be learned">
      An incident or a confirmed fault now covers it, so it is left out.
    </Notice>
  {/if}
{/if}
<Flags flags={update.flags} {version} />
