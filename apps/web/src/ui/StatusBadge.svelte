<script lang="ts">
  import Badge from './Badge.svelte';
  import { lookOf } from './statuses.ts';

  let { status, label }: { status: string; label?: string } = $props();
  const look = $derived(lookOf(status));
</script>

<Badge tone={look.tone} icon={look.icon} outline={look.outline}>{label ?? look.label}</Badge>
