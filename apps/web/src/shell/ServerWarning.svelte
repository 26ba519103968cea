<script lang="ts">
  import { api } from '../lib/index.ts';
  import { Notice } from '../ui/index.ts';

  const CHECK_MS = 60_000;

  let trouble = $state<{ tone: 'warning' | 'alarm'; text: string }>();

  async function check(): Promise<void> {
    const { data, error } = await api.GET('/readyz');
    const text = data ? data.warning : error?.detail;
    trouble = text ? { tone: data ? 'warning' : 'alarm', text } : undefined;
  }

  $effect(() => {
    // A server that cannot be reached at all is reported by each page.
    const tryCheck = (): void => void check().catch(() => undefined);
    const timer = setInterval(tryCheck, CHECK_MS);
    tryCheck();
    return () => clearInterval(timer);
  });
</script>

{#if trouble}
  <div class="no-print"><Notice tone={trouble.tone} title={trouble.text} urgent /></div>
{/if}

<style>
  div {
    margin-bottom: 16px;
  }
</style>
