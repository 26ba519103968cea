<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import { Button, Card, Empty, SearchBox, Table } from '../../ui/index.ts';
  import BrowseDialog from './BrowseDialog.svelte';
  import TreeImportDialog from './TreeImportDialog.svelte';
  import { KINDS, type Connector } from './connectors.ts';

  interface Props {
    connector: Connector;
    onchange: (nodes: Connector['options']['nodes']) => Promise<unknown>;
  }

  let { connector, onchange }: Props = $props();

  const nodes = $derived(connector.options.nodes);
  const noun = $derived(KINDS[connector.kind].node ?? 'node');
  let browsing = $state(false);
  /** The Asset Framework path that is about to be imported. */
  let tree = $state<string>();
</script>

<Card title="Followed {noun}s" flush>
  {#snippet actions()}<SearchBox label="Search the list" /><Button
      variant="primary"
      onclick={() => (browsing = true)}
    >
      Browse the server
    </Button>{/snippet}
  <Table
    label="Followed {noun}s"
    columns={[
      { label: 'Tag', sort: ({ tag }) => tag },
      { label: 'Source', sort: ({ nodeId }) => nodeId },
      { label: 'Actions', hidden: true },
    ]}
    items={nodes}
    searchIn={({ tag, nodeId }) => [tag, nodeId]}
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
    {#snippet empty()}<Empty title="No {noun}s yet">
        Browse the server, and choose what to store.
      </Empty>{/snippet}
  </Table>
</Card>

{#if browsing}
  <BrowseDialog
    {connector}
    {noun}
    onimport={(nodeId) => ([browsing, tree] = [false, nodeId])}
    onadd={(added) => onchange([...nodes, ...added])}
    onclose={() => (browsing = false)}
  />
{:else if tree}
  <TreeImportDialog {connector} nodeId={tree} onclose={() => (tree = undefined)} />
{/if}
