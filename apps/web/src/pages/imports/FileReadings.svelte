<script lang="ts">
  import { formatRange, plural, type Schemas } from '../../lib/index.ts';
  import { Button, Card, Notice } from '../../ui/index.ts';
  import { formatWords, withoutFlags } from './wording.ts';

  let { files }: { files: Schemas['ImportReading']['files'] } = $props();

  let shown = $state(5);
  const faultsFirst = $derived(files.toSorted((a, b) => Number(!a.error) - Number(!b.error)));
</script>

<Card title="How the {files.length > 1 ? 'files were' : 'file was'} read">
  <div class="stack">
    {#each faultsFirst.slice(0, shown) as { name, error, summary }, index (index)}
      {#if summary}
        <div class="stack tight">
          <p>
            <strong class="prose">{name}</strong>: {plural(summary.samples, 'sample')} at {plural(
              summary.rows,
              'time',
            )}{#if summary.first && summary.last}, {formatRange(summary.first, summary.last)}{/if}
            <br /><span class="muted">{formatWords(summary.format)}</span>
          </p>
          {#if summary.notices.length > 0}
            <ul>
              {#each summary.notices as notice, index (index)}<li class="prose">
                  {withoutFlags(notice)}
                </li>{/each}
            </ul>
          {/if}
        </div>
      {:else}
        <Notice tone="alarm" title="{name} cannot be read yet">
          <p class="prose">{withoutFlags(error ?? '')}</p>
          {#if error?.includes('plant sheet')}<p><a href="/plant/import">Import a plant sheet</a></p>{/if}
        </Notice>
      {/if}
    {/each}
    {#if files.length > shown}
      <div><Button small onclick={() => (shown = files.length)}>Show all {files.length} files</Button></div>
    {/if}
  </div>
</Card>

<style>
  ul {
    margin: 0;
    padding-left: 20px;
  }
</style>
