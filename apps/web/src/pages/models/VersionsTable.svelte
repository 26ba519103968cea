<script lang="ts">
  import { formatNumber, formatPercent, type Paged, type Schemas } from '../../lib/index.ts';
  import { Card, Empty, StatusBadge, Table, Time } from '../../ui/index.ts';
  import { ORIGINS } from '../governance/steps.ts';

  let { versions }: { versions: Paged<Schemas['Version']> } = $props();
</script>

<Card flush>
  <Table
    label="Versions"
    columns={[
      { label: 'Version', sort: ({ number }) => number },
      { label: 'State', sort: ({ state }) => state },
      'Made',
      'Detector',
      { label: 'Rows learned', number: true },
      { label: 'Healthy time in alarm', number: true },
    ]}
    items={versions}
  >
    {#snippet row({ id, number, state, origin, createdAt, createdBy, recipe, report })}
      <th scope="row"><a class="name nowrap" href="/versions/{id}">Version {number}</a></th>
      <td><StatusBadge status={state} /></td>
      <td><Time value={createdAt} /><small class="muted below">{ORIGINS[origin]} by {createdBy}</small></td>
      <td>{recipe.detector}</td>
      <td class="number">{formatNumber(report.rows.used)}</td>
      <td class="number">{formatPercent(report.calls?.alarmShare ?? report.falseAlarms.alarmRate)}</td>
    {/snippet}
    {#snippet empty()}<Empty title="No versions yet">Each training makes one.</Empty>{/snippet}
  </Table>
</Card>
