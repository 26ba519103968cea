<!-- A template's signals, and the part that each plays in its models. -->
<script lang="ts">
  import { href, plural, type Schemas } from '../../lib/index.ts';
  import { Fold, humanize, Notice, Table } from '../../ui/index.ts';

  let { template }: { template: Schemas['Template'] } = $props();

  interface Roles {
    contextTags?: string[];
    harmfulDirections?: { tag: string; direction: string }[];
  }

  function roleOf(key: string): string {
    const settings = template.models.map((model) => model.settings as Roles);
    if (settings.some(({ contextTags }) => contextTags?.includes(key))) return 'Context';
    const direction = settings
      .flatMap(({ harmfulDirections = [] }) => harmfulDirections)
      .find(({ tag }) => tag === key)?.direction;
    return !direction ? 'Watched' : direction === 'both' ? 'Harmful both ways' : `Harmful when ${direction}`;
  }
</script>

{#if template.generalPractice}
  <Notice title="General practice">
    <p>
      Its signals, harmful directions and
      <a href={href('/fault-library', { type: humanize(template.equipmentType ?? '').toLowerCase() })}>
        fault signatures
      </a>
      are what is commonly seen on such machines, and rest on no study. Check them against yours.
    </p>
  </Notice>
{/if}
<Fold
  title="What it holds"
  hint="{plural(template.models.length, 'model')} on {plural(template.signals.length, 'signal')}"
>
  <Table label="Its signals" columns={['Signal', 'Key', 'Unit', 'Part']} items={template.signals}>
    {#snippet row({ key, description, unit, optional })}
      <th scope="row">{description || key}{optional ? '' : ' (needed)'}</th>
      <td><small>{key}</small></td>
      <td>{unit}</td>
      <td>{roleOf(key)}</td>
    {/snippet}
  </Table>
  <Table label="Its models" columns={['Model', 'Detector', 'Signals']} items={template.models}>
    {#snippet row({ name, detector, tags, runningWhen })}
      <th scope="row" class="nowrap">{name}</th>
      <td>{detector}</td>
      <td>
        <small>{tags.join(', ')}</small>
        {#if runningWhen}<small class="muted below">
            Running when the first of these that it has holds: {runningWhen.join('; ')}
          </small>{/if}
      </td>
    {/snippet}
  </Table>
</Fold>
