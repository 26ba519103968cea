<!-- Follows the work that a "new normal" verdict started, and then links to any rows that it proposes. -->
<script lang="ts">
  import type { Schemas } from '../../lib/index.ts';
  import { JobProgress } from '../../parts/index.ts';
  import { Button } from '../../ui/index.ts';

  let { jobId }: { jobId: string } = $props();

  let result = $state.raw<Schemas['Job']['result']>();
</script>

<div class="no-print">
  {#if result?.memoryUpdateId}
    <Button small href="/memory-updates/{result.memoryUpdateId}">Open the proposed memory update</Button>
  {:else if !result}
    <JobProgress {jobId} ondone={(job) => (result = job.result)} />
  {/if}
</div>

<style>
  div {
    margin-top: 6px;
  }
</style>
