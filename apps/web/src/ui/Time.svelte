<script lang="ts">
  import { clock, formatAgo, formatTime, NO_VALUE, toIso, type Instant } from '../lib/index.ts';

  interface Props {
    value: Instant | null | undefined;
    /** "5 min ago" in place of the date. */
    ago?: boolean;
    seconds?: boolean;
  }

  let { value, ago = false, seconds = false }: Props = $props();
</script>

{#if value === null || value === undefined}
  <span class="muted">{NO_VALUE}</span>
{:else}
  <time class="nowrap" datetime={toIso(value)} title="{formatTime(value, { seconds: true })} {clock.zone}">
    {ago ? formatAgo(value) : formatTime(value, { seconds })}
  </time>
{/if}
