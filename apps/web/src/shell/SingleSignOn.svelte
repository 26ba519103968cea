<script lang="ts">
  import { api, resource, unwrap } from '../lib/index.ts';
  import { Button, Notice } from '../ui/index.ts';

  const about = resource(() => unwrap(api.GET('/api/v1/about')));
  const refusal = /(?:^|; )prodrome_refusal=([^;]*)/.exec(document.cookie)?.[1];

  function leave(): void {
    location.assign(`/api/v1/oidc/start?next=${encodeURIComponent(location.pathname + location.search)}`);
  }
</script>

{#if about.value?.singleSignOn}
  {#if refusal}<Notice tone="warning">{decodeURIComponent(refusal)}</Notice>{/if}
  <Button onclick={leave}>Use your company's sign-in</Button>
{/if}
