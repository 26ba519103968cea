<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Folder from '@lucide/svelte/icons/folder';
  import { SvelteMap } from 'svelte/reactivity';
  import { api, plural, resource, unwrap, type Schemas } from '../../lib/index.ts';
  import { Button, Checkbox, Dialog, Empty, Loaded, Notice, Table } from '../../ui/index.ts';
  import type { Connector } from './connectors.ts';

  type Node = Schemas['BrowsedNodes']['nodes'][number];

  interface Props {
    id: string;
    followed: Connector['options']['nodes'];
    onadd: (nodes: Connector['options']['nodes']) => Promise<unknown>;
    onclose: () => void;
  }

  let { id, followed, onadd, onclose }: Props = $props();

  let path = $state.raw<Node[]>([]);
  /** Each chosen node's tag. */
  const chosen = new SvelteMap<string, string>();
  const taken = $derived(new Map(followed.map(({ nodeId, tag }) => [nodeId, tag])));
  const listing = resource(async (signal) => {
    const parents = path;
    const params = { path: { id }, query: { nodeId: parents.at(-1)?.nodeId } };
    return { parents, ...(await unwrap(api.GET('/api/v1/connectors/{id}/nodes', { params, signal }))) };
  });

  function choose(parents: Node[], node: Node, isOn?: boolean): void {
    if (!isOn) chosen.delete(node.nodeId);
    else if (!chosen.has(node.nodeId) && !taken.has(node.nodeId))
      chosen.set(node.nodeId, [...parents, node].map(({ name }) => name).join('.'));
  }
</script>

<Dialog
  title="Browse the server"
  wide
  submitLabel="Follow {plural(chosen.size, 'node')}"
  disabled={chosen.size === 0}
  onsubmit={() => onadd(Array.from(chosen, ([nodeId, tag]) => ({ nodeId, tag })))}
  {onclose}
>
  <nav class="row" aria-label="Folders">
    <Button small onclick={() => (path = [])}>Objects</Button>
    {#each path as { name }, depth (depth)}
      <Button small icon={ChevronRight} onclick={() => (path = path.slice(0, depth + 1))}>{name}</Button>
    {/each}
  </nav>
  <Loaded resource={listing}>
    {#snippet children({ parents, nodes, truncated })}
      {@const variables = nodes.filter(({ isVariable }) => isVariable)}
      {#if truncated}<Notice>Only the first {plural(nodes.length, 'node')} are listed.</Notice>{/if}
      <Table
        label="Nodes"
        columns={['Node', { label: 'Now', number: true }, 'Tag', { label: 'Open', hidden: true }]}
        items={nodes}
        key={({ nodeId }) => nodeId}
      >
        {#snippet row(node)}
          {@const { nodeId, name } = node}
          {@const open = () => (path = [...parents, node])}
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
          </td>
          <td class="number">{node.reading ?? ''}</td>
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
            {#if node.isVariable}<Button
                small
                variant="quiet"
                icon={ChevronRight}
                label="Open {name}"
                onclick={open}
              />{/if}
          </td>
        {/snippet}
        {#snippet empty()}<Empty title="Nothing is under this node" />{/snippet}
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
