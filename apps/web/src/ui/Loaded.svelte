<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import type { Resource } from '../lib/index.ts';
  import ErrorNotice from './ErrorNotice.svelte';
  import Loading from './Loading.svelte';

  let { resource, children }: { resource: Resource<T>; children: Snippet<[T]> } = $props();
</script>

<ErrorNotice error={resource.error} retry={resource.reload} />
{#if resource.value !== undefined}
  {@render children(resource.value)}
{:else if !resource.error}
  <Loading />
{/if}
