<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { href } from '../lib/index.ts';
  import { Button } from '../ui/index.ts';

  interface Props {
    what: 'samples' | 'scores' | 'incidents' | 'plant' | 'failure-log';
    label?: string;
    query: Record<string, string | number | boolean | string[] | undefined>;
    small?: boolean;
  }

  let { what, label = `Export ${what}`, query, small }: Props = $props();

  // `href` leaves out what is false, which here is a filter of its own.
  const filters = $derived(
    Object.fromEntries(Object.entries(query).map(([key, value]) => [key, value === false ? 'false' : value])),
  );
</script>

<Button {small} icon={Download} href={href(`/api/v1/exports/${what}`, filters)} download>
  {label}
</Button>
