<!-- Which tag each signal would be on one machine, with a way to choose another. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { plant, plural, type Schemas } from '../../lib/index.ts';
  import { Fold, Notice, Table, TextField } from '../../ui/index.ts';

  interface Props {
    template: Schemas['Template'];
    mapping: Schemas['TemplateMapping'];
    startsOpen: boolean;
    /** Null leaves the signal out. */
    onchoose: (key: string, tag: string | null) => void;
  }

  let { template, mapping, startsOpen, onchoose }: Props = $props();

  const id = $props.id();
  const found = $derived(mapping.signals.filter(({ tag }) => tag).length);
  const verdict = $derived.by(() => {
    const { problems, otherTags } = mapping;
    if (problems.length > 0)
      return problems.length > 1 ? `${plural(problems.length, 'problem')}.` : problems[0];
    return otherTags.length > 0 ? `Ready, with ${plural(otherTags.length, 'tag')} not watched.` : 'Ready.';
  });
  let open = $state(untrack(() => startsOpen));
</script>

<Fold
  title={plant.pathOf(mapping.assetId)}
  hint="{found} of {mapping.signals.length} signals found. {verdict}"
  bind:open
>
  {#if open}
    {#if mapping.problems.length > 0}
      <Notice tone="warning">
        {#each mapping.problems as problem (problem)}<div>{problem}</div>{/each}
      </Notice>
    {/if}
    <Table label="Tags of {mapping.assetName}" columns={['Signal', 'Tag', 'Unit']} items={mapping.signals}>
      {#snippet row({ key, tag, unit, rivals }, index)}
        {@const signal = template.signals[index]}
        <th scope="row">
          {signal.description || key}<small class="muted below">
            {key}{signal.optional ? ', optional' : ''}
          </small>
        </th>
        <td>
          <TextField
            label="Tag for {key} on {mapping.assetName}"
            hideLabel
            value={tag}
            placeholder={rivals.length > 0 ? 'Several match: choose one' : 'None'}
            list="{id}-{index}"
            onchange={({ currentTarget }) => onchoose(key, currentTarget.value.trim() || null)}
          />
          <datalist id="{id}-{index}">
            {#each rivals.length > 0 ? rivals : mapping.otherTags as rival (rival)}<option value={rival}
              ></option>{/each}
          </datalist>
        </td>
        <td>
          {unit}{#if unit && signal.unit && unit !== signal.unit}<small class="muted below">
              The template has {signal.unit}
            </small>{/if}
        </td>
      {/snippet}
    </Table>
    {#if mapping.otherTags.length > 0}<p class="muted">Not watched: {mapping.otherTags.join(', ')}</p>{/if}
  {/if}
</Fold>
