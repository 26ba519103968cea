<script lang="ts">
  import { Card, Form, Page, TextField } from '../../ui/index.ts';
  import { ask } from './graphql.ts';
  import SchemaBrowser from './SchemaBrowser.svelte';

  // Not taken from the address: a link must not be able to put a mutation under someone's finger.
  let query = $state(`{
  incidents(limit: 5) {
    items { summary startedAt asset { name } }
    nextCursor
  }
}`);
  let variables = $state('');
  let answer = $state('');

  async function run(): Promise<void> {
    answer = JSON.stringify(await ask(query, variables.trim() ? JSON.parse(variables) : undefined), null, 2);
  }
</script>

<Page
  title="API explorer"
  description="Try GraphQL with your own permissions. Other systems use a token from your account page."
>
  {#snippet actions()}
    <a href="/api/docs" target="_blank" rel="noopener">Explore the REST API</a>
  {/snippet}
  <div class="columns">
    <Card title="GraphQL">
      <div class="stack editor">
        <Form submitLabel="Run" onsubmit={run}>
          <TextField label="Query" rows={10} required spellcheck="false" bind:value={query} />
          <TextField
            label="Variables"
            rows={2}
            hint="JSON, if the query has any."
            spellcheck="false"
            bind:value={variables}
          />
        </Form>
        {#if answer}<TextField label="Answer" rows={18} readonly value={answer} />{/if}
      </div>
    </Card>
    <SchemaBrowser />
  </div>
</Page>

<style>
  .editor :global(textarea) {
    font-family: ui-monospace, monospace;
  }
</style>
