<script lang="ts">
  import { resource, router } from '../../lib/index.ts';
  import { Card, Loaded, SelectField } from '../../ui/index.ts';
  import { coreOf, loadTypes, spell, type Member } from './graphql.ts';

  const schema = resource(loadTypes);
  const chosen = $derived(router.get('type') ?? 'Query');
</script>

{#snippet typed({ name, type }: Member)}
  {name}:
  {#if schema.value?.some((known) => known.name === coreOf(type))}<a
      href={router.link({ type: coreOf(type) })}
    >
      {spell(type)}
    </a>{:else}{spell(type)}{/if}
{/snippet}

<Card title="Schema">
  <Loaded resource={schema}>
    {#snippet children(types)}
      {@const { fields, inputFields } = types.find(({ name }) => name === chosen) ?? types[0]}
      <SelectField
        label="Type"
        value={chosen}
        options={types.map(({ name }) => ({ value: name, label: name }))}
        onchange={(type) => router.set({ type })}
      />
      <ul>
        {#each fields ?? inputFields ?? [] as member (member.name)}
          <li>
            <code>{@render typed(member)}</code>
            {#if member.description}<p class="muted"><small>{member.description}</small></p>{/if}
            {#each member.args ?? [] as argument (argument.name)}
              <p class="argument" title={argument.description}>
                <small><code>{@render typed(argument)}</code></small>
              </p>
            {/each}
          </li>
        {/each}
      </ul>
    {/snippet}
  </Loaded>
</Card>

<style>
  ul {
    display: grid;
    gap: 0.75rem;
    max-height: 70vh;
    margin: 0;
    padding: 0;
    overflow: auto;
    list-style: none;
  }

  a {
    text-decoration: underline;
  }

  .argument {
    padding-left: 1rem;
  }
</style>
