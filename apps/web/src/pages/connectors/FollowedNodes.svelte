<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import { Button, Card, Empty, Table } from '../../ui/index.ts';
  import BrowseDialog from './BrowseDialog.svelte';
  import type { Connector } from './connectors.ts';

  interface Props {
    connector: Connector;
    onchange: (nodes: Connector['options']['nodes']) => Promise<unknown>;
  }

  let { connector, onchange }: Props = $props();

  const nodes = $derived(connector.options.nodes);
  let browsing = $state(false);
</script>

<Card title="Followed nodes" flush>
  {#snippet actions()}<Button variant="primary" onclick={() => (browsing = true)}>
      Browse the server
    </Button>{/snippet}
  <Table
    label="Followed nodes"
    columns={['Tag', 'Node', { label: 'Actions', hidden: true }]}
    items={nodes}
    key={({ tag }) => tag}
  >
    {#snippet row({ tag, nodeId })}
      <td>{tag}</td>
      <td><code>{nodeId}</code></td>
      <td class="number">
        <Button
          small
          variant="quiet"
          icon={Trash}
          label="Stop following {tag}"
          onclick={() => onchange(nodes.filter((node) => node.tag !== tag))}
        />
      </td>
    {/snippet}
    {#snippet empty()}<Empty title="No nodes yet">
        Browse the server, and choose the variables to store.
      </Empty>{/snippet}
  </Table>
</Card>

{#if browsing}
  <BrowseDialog
    id={connector.id}
    followed={nodes}
    onadd={(added) => onchange([...nodes, ...added])}
    onclose={() => (browsing = false)}
  />
{/if}
