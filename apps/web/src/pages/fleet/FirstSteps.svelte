<!-- Leads from an empty plant to its first live model, and knows how far the user has got. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { api, href, plant, resource, session, unwrap } from '../../lib/index.ts';
  import { AssetDialog } from '../../parts/index.ts';
  import { Button, Card, Loaded } from '../../ui/index.ts';

  let { onchange }: { onchange: () => unknown } = $props();

  let adding = $state(false);

  const steps = resource(async (signal) => {
    const machine = plant.assets.find(({ kind }) => kind === 'equipment');
    const request = { params: { query: { limit: 1 } }, signal };
    const [tags, models] = await Promise.all([
      unwrap(api.GET('/api/v1/tags', request)),
      unwrap(api.GET('/api/v1/models', request)),
    ]);
    const [tag, model] = [tags.items.at(0), models.items.at(0)];
    return [
      {
        title: 'Add a machine',
        text: 'A fan, a mill, a pump: anything with a few sensors on it.',
        done: Boolean(machine),
      },
      {
        title: 'Import its history',
        text: 'A CSV or Excel export from your historian, as it comes, with some days of healthy running.',
        done: Boolean(tag),
        link: href('/imports', { asset: machine?.id }),
      },
      {
        title: 'Create a model',
        text: 'Choose the tags to watch. There is no algorithm to choose.',
        done: Boolean(model),
        link: href('/models/new', { asset: tag?.assetId ?? machine?.id }),
      },
      {
        title: 'Train it and go live',
        text: 'Mark healthy time on a chart, and read what the model will catch.',
        done: false,
        link: `/models/${model?.id}`,
      },
    ];
  });
</script>

<Card
  title="Nothing is being watched yet"
  description="Prodrome learns how a machine behaves when it is healthy, and tells you when that changes."
>
  {#if session.can('operate')}
    <Loaded resource={steps}>
      {#snippet children(list)}
        {@const next = list.find(({ done }) => !done)}
        <ol class="plain-list">
          {#each list as step, index (step.title)}
            <li aria-current={step === next ? 'step' : undefined}>
              <span class="mark">
                {#if step.done}<Check size={15} role="img" aria-label="Done" />{:else}{index + 1}{/if}
              </span>
              <div class="grow">
                <strong>{step.title}</strong>
                <p class="muted">{step.text}</p>
              </div>
              {#if step === next}<Button variant="primary" href={step.link} onclick={() => (adding = true)}>
                  {step.title}
                </Button>{/if}
            </li>
          {/each}
        </ol>
        <p>
          For many machines at once, <a href="/plant/import">import a plant sheet</a> and their history, then
          <a href="/templates">apply a template</a>.
        </p>
      {/snippet}
    </Loaded>
  {:else}
    <p>An engineer can set up a model for your part of the plant.</p>
  {/if}
</Card>

{#if adding}<AssetDialog
    asset={{ kind: 'equipment' }}
    onsaved={onchange}
    onclose={() => (adding = false)}
  />{/if}

<style>
  li {
    display: flex;
    align-items: center;
    gap: 14px;
    padding: 12px 0;
    border-top: 1px solid var(--line);
  }

  .mark {
    display: grid;
    flex: none;
    place-items: center;
    width: 28px;
    height: 28px;
    border-radius: 50%;
    background: var(--sunken);
    color: var(--muted);
  }

  [aria-current] .mark {
    background: var(--primary);
    color: var(--on-primary);
  }
</style>
