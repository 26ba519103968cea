<script lang="ts">
  import { formatDuration, NO_VALUE, plural } from '../../lib/index.ts';
  import type { Row } from './bulk-steps.ts';

  let { rehearsal }: Pick<Row, 'rehearsal'> = $props();

  const UNFINISHED = { 'no-history': 'None is left', testing: 'Being scored', failed: 'Not scored' };
</script>

<td>
  {#if !rehearsal}
    {NO_VALUE}
  {:else if rehearsal.status !== 'done'}
    <span class="muted">{UNFINISHED[rehearsal.status]}</span>
  {:else}
    {@const { calls, watchedMs, caughtFailures, testedFailures, loggedFailures } = rehearsal}
    {watchedMs > 0 ? `${plural(calls, 'call')} in ${formatDuration(watchedMs)}` : 'Nothing watched'}
    <small class="muted below">
      {testedFailures > 0
        ? `${caughtFailures} of ${plural(testedFailures, 'failure')} caught`
        : `No failure ${loggedFailures > 0 ? 'tested' : 'logged'}`}
    </small>
  {/if}
</td>

<style>
  td {
    min-width: 20ch;
  }
</style>
