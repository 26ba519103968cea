<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Folder from '@lucide/svelte/icons/folder';
  import { SvelteMap } from 'svelte/reactivity';
  import { api, plural, resource, unwrap, type Schemas } from '../../lib/index.ts';
  import { Button, Checkbox, Dialog, Empty, Loaded, Notice, Table } from '../../ui/index.ts';
  import type { Connector } from './connectors.ts';

  type Node = Schemas['BrowsedNodes']['nodes'][number];

  interface Props {
    connector: Connector;
    noun: string;
    onimport: (nodeId: string) => void;
    onadd: (nodes: Connector['options']['nodes']) => Promise<unknown>;
    onclose: () => void;
  }

  let { connector, noun, onadd, onimport, onclose }: Props = $props();

  const id = $derived(connector.id);
  const isOpcua = $derived(connector.kind === 'opcua');
  let path = $state.raw<Node[]>([]);
  let typed = $state('');
  let search = $state('');
  /** Each chosen node's tag. */
  const chosen = new SvelteMap<string, string>();
  const taken = $derived(new Map(connector.options.nodes.map(({ nodeId, tag }) => [nodeId, tag])));
  const listing = resource(async (signal) => {
    const parents = path;
    const params = { path: { id }, query: { nodeId: parents.at(-1)?.nodeId, search } };
    return { parents, ...(await unwrap(api.GET('/api/v1/connectors/{id}/nodes', { params, signal }))) };
  });

  function go(parents: Node[]): void {
    path = parents;
    typed = search = '';
  }

  /** Enter would otherwise send the dialog's form. */
  function searchOnEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    search = typed;
  }

  function choose(parents: Node[], node: Node, isOn?: boolean): void {
    if (!isOn) chosen.delete(node.nodeId);
    else if (!chosen.has(node.nodeId) && !taken.has(node.nodeId))
      chosen.set(node.nodeId, node.tag ?? [...parents, node].map(({ name }) => name).join('.'));
  }
</script>

<Dialog
  title="Browse the server"
  wide
  submitLabel="Follow {plural(chosen.size, noun)}"
  disabled={chosen.size === 0}
  onsubmit={() => onadd(Array.from(chosen, ([nodeId, tag]) => ({ nodeId, tag })))}
  {onclose}
>
  <div class="row spread">
    {#if connector.kind !== 'sql'}
      <nav class="row" aria-label="Folders">
        <Button small onclick={() => go([])}>{isOpcua ? 'Objects' : 'Servers'}</Button>
        {#each path as { name }, depth (depth)}
          <Button small icon={ChevronRight} onclick={() => go(path.slice(0, depth + 1))}>{name}</Button>
        {/each}
      </nav>
    {/if}
    <div class="row">
      <input
        type="search"
        aria-label="Part of a name"
        placeholder="Part of a name"
        maxlength="500"
        bind:value={typed}
        onkeydown={searchOnEnter}
      />
      <Button onclick={() => (search = typed)}>Search</Button>
    </div>
  </div>
  <Loaded resource={listing}>
    {#snippet children({ parents, nodes, truncated })}
      {@const variables = nodes.filter(({ isVariable }) => isVariable)}
      {#if truncated}<Notice>
          Only the first {plural(nodes.length, noun)} are listed. Search to find others.
        </Notice>{/if}
      <Table
        label="Nodes"
        columns={[
          'Name',
          { label: isOpcua ? 'Now' : 'Unit', number: true },
          'Tag',
          { label: 'Open', hidden: true },
        ]}
        items={nodes}
        pageSize={100}
        key={({ nodeId }) => nodeId}
      >
        {#snippet row(node)}
          {@const { nodeId, name } = node}
          {@const open = () => go([...parents, node])}
          <td>
            {#if node.isVariable}
              <Checkbox
                label={name}
                disabled={taken.has(nodeId)}
                bind:checked={
                  () => chosen.has(nodeId) || taken.has(nodeId), (isOn) => choose(parents, node, isOn)
                }
              />
            {:else}<Button small variant="quiet" icon={Folder} onclick={open}>{name}</Button>{/if}
            {#if node.description}<span class="below muted">{node.description}</span>{/if}
          </td>
          <td class="number">{node.reading ?? node.unit ?? ''}</td>
          <td>
            {#if chosen.has(nodeId)}
              <input
                required
                maxlength="500"
                aria-label="Tag for {name}"
                bind:value={() => chosen.get(nodeId) ?? '', (tag) => chosen.set(nodeId, tag)}
              />
            {:else}{taken.get(nodeId) ?? ''}{/if}
          </td>
          <td class="number">
            {#if node.isTree}
              <Button small onclick={() => onimport(nodeId)}>Import as assets</Button>
            {:else if node.isVariable && isOpcua}<Button
                small
                variant="quiet"
                icon={ChevronRight}
                label="Open {name}"
                onclick={open}
              />{/if}
          </td>
        {/snippet}
        {#snippet empty()}<Empty
            title={search ? 'Nothing here has that name' : 'Nothing is here'}
          />{/snippet}
      </Table>
      {#if variables.length > 1}
        <div>
          <Button small onclick={() => variables.forEach((node) => choose(parents, node, true))}>
            Choose all here
          </Button>
        </div>
      {/if}
    {/snippet}
  </Loaded>
</Dialog>
