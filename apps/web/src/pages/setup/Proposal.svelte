<!-- One proposal: its reason, its evidence, and the button that takes it. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import type { Snippet } from 'svelte';
  import { Badge, Button } from '../../ui/index.ts';

  interface Props {
    title: string;
    level?: 2 | 3;
    reason: string;
    accepted: boolean;
    /** Absent where there is nothing to propose. */
    onaccept?: () => void;
    disabled?: boolean;
    children: Snippet;
  }

  let { title, level = 3, reason, accepted, onaccept, disabled = false, children }: Props = $props();
  const id = $props.id();
</script>

<div class="stack tight" role="group" aria-labelledby={id}>
  <div class="row spread">
    <svelte:element this={`h${level}`} {id}>{title}</svelte:element>
    {#if onaccept}
      <!-- One button for both states, so that it keeps the focus. -->
      <Button
        small
        variant={accepted ? 'quiet' : 'secondary'}
        icon={accepted ? Check : undefined}
        {disabled}
        aria-describedby={id}
        onclick={onaccept}
      >
        {accepted ? 'Accepted' : 'Accept'}
      </Button>
    {:else}
      <Badge outline="dashed">Nothing to propose</Badge>
    {/if}
  </div>
  <p class="prose muted">{reason}</p>
  {#if onaccept}{@render children()}{/if}
</div>
