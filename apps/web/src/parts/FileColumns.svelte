<!-- What a file to be imported may hold. -->
<script lang="ts">
  import { Card, Table } from '../ui/index.ts';

  interface Props {
    label: string;
    description: string;
    /** Each column's heading, an example and its meaning. */
    items: string[][];
  }

  let { label, description, items }: Props = $props();
</script>

<Card title="Its columns" {description} flush>
  <Table {label} columns={['Heading', 'Example', 'Meaning']} {items}>
    {#snippet row([heading, example, meaning])}
      <th scope="row">{heading}</th>
      <td>{example}</td>
      <td class="muted">{meaning}</td>
    {/snippet}
  </Table>
</Card>
