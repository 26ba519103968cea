<script lang="ts">
  import type { Component } from 'svelte';
  import { router, session, toProblem } from '../lib/index.ts';
  import { matchPath } from '../lib/paths.ts';
  import { routes } from '../routes.ts';
  import { Button, Card, Empty, ErrorNotice, Loading, Page } from '../ui/index.ts';

  // The shell makes a new outlet for each path, so a page never sees its parameters change.
  const { path } = router;
  const route = routes.find((candidate) => matchPath(candidate.path, path));
  const params = (route && matchPath(route.path, path)) ?? {};
</script>

{#snippet broken(error: unknown)}
  <Page title="This page could not be shown">
    <ErrorNotice error={toProblem(error)} retry={() => location.reload()} />
  </Page>
{/snippet}

{#if route?.permission && !session.can(route.permission)}
  <Page title="Not allowed">
    <Card>
      <Empty title="Your role does not include this page">An administrator can give you one that does.</Empty>
    </Card>
  </Page>
{:else if route}
  <svelte:boundary failed={broken} onerror={(error) => console.error(error)}>
    {#await route.load()}
      <Loading />
    {:then module}
      {@const View = module.default as Component<Record<string, string>>}
      <View {...params} />
    {:catch error}
      {@render broken(error)}
    {/await}
  </svelte:boundary>
{:else}
  <Page title="Page not found">
    <Card>
      <Empty title="There is no page at this address">
        Check the link, or start from the overview.
        {#snippet actions()}<Button href="/">Go to the overview</Button>{/snippet}
      </Empty>
    </Card>
  </Page>
{/if}
