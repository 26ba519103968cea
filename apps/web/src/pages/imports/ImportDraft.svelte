<!-- An import that is not stored yet: check it, correct it, store it. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { api, plural, router, session, toastError, unwrap, type Schemas } from '../../lib/index.ts';
  import { JobProgress } from '../../parts/index.ts';
  import { Button, Card, Notice } from '../../ui/index.ts';
  import Consequences from './Consequences.svelte';
  import Corrections from './Corrections.svelte';
  import FileReadings from './FileReadings.svelte';
  import Consent from './Consent.svelte';
  import PlanNotices from './PlanNotices.svelte';
  import SamplePreview from './SamplePreview.svelte';
  import TagMapping from './TagMapping.svelte';
  import { withoutFlags } from './wording.ts';

  let { detail, reload }: { detail: Schemas['ImportDetail']; reload: () => Promise<void> } = $props();

  type Changes = Partial<Pick<Schemas['ImportDetail'], 'assetId' | 'options' | 'mapping'>>;

  const MOST_MACHINES = 12;

  let mapping = $state.raw(untrack(() => detail.mapping));
  let unapplied = $state(false);
  let isAsking = $state(false);

  const { reading, status, plan } = $derived(detail);
  const request = $derived({ params: { path: { id: detail.id } } });
  const isWorking = $derived(status === 'reading' || status === 'storing');
  const editable = $derived(session.can('operate') && status !== 'storing');
  const faults = $derived(reading?.files.filter(({ error }) => error).length ?? 0);
  const refusals = $derived(plan?.destinations.filter(({ error }) => error).length ?? 0);
  const machines = $derived([...new Set(reading?.files.flatMap(({ summary }) => summary?.machines ?? []))]);
  const isCounted = $derived(plan !== null && plan.replaced !== null);
  // A tag that holds no samples has no history to change.
  const needsConsent = $derived(
    Boolean(plan?.replaced) ||
      (plan?.destinations.some(({ isForeign, isEmpty }) => isForeign && !isEmpty) ?? false),
  );

  // One after another, so that an edit cannot arrive after the order to store.
  let lastSave: Promise<unknown> = Promise.resolve();
  function save(body: Changes): Promise<void> {
    const saved = lastSave.then(async () => {
      const changed = await unwrap(api.PATCH('/api/v1/imports/{id}', { ...request, body }));
      if (changed.plan?.replaced === null) await count();
    });
    lastSave = saved.catch(() => undefined);
    return saved.then(reload);
  }

  const count = (): Promise<unknown> => unwrap(api.POST('/api/v1/imports/{id}/preview', request));

  function remap(next: Schemas['TagMapping'][]): void {
    mapping = next;
    save({ mapping }).catch(toastError);
  }

  const declareBad = (tag: string, value: number): Promise<void> =>
    save({
      options: { ...detail.options, badValues: [...(detail.options.badValues ?? []), { tag, value }] },
    });

  const declareUnit = (tag: string, unit: string): Promise<void> =>
    save({ options: { ...detail.options, units: [...(detail.options.units ?? []), { tag, unit }] } });

  async function begin(): Promise<void> {
    await save({ mapping });
    // The last edit may have changed what it would do.
    if (!isCounted || refusals > 0 || isWorking) return;
    if (needsConsent) isAsking = true;
    else await store({ maxReplaced: 0, maxForeign: plan?.foreign ?? 0 });
  }

  /** The server holds the import to the figures that were shown. */
  async function store(query: { maxReplaced: number; maxForeign: number }): Promise<void> {
    await unwrap(api.POST('/api/v1/imports/{id}/store', { params: { ...request.params, query } }));
    await reload();
  }

  async function discard(): Promise<void> {
    await unwrap(api.DELETE('/api/v1/imports/{id}', request));
    router.navigate('/imports');
  }
</script>

<div class="stack">
  <Card>
    {#if isWorking && detail.jobId}
      {#key detail.jobId}<JobProgress jobId={detail.jobId} ondone={reload} />{/key}
    {:else}
      <div class="row spread">
        <p class="grow">
          {#if faults > 0}
            <strong>{plural(faults, 'file')} cannot be read yet.</strong> See why below, and correct it.
          {:else if unapplied}
            <strong>Your corrections are not applied yet.</strong> Read the files again to see what they change.
          {:else if refusals > 0}
            <strong>{plural(refusals, 'tag')} cannot be stored yet.</strong> See why below.
          {:else}
            <strong>{status === 'cancelled' ? 'Cancelled. ' : ''}Nothing is stored yet.</strong> Check the times
            and values below.
          {/if}
        </p>
        {#if editable}
          <Button onclick={discard}>Discard</Button>
          {#if reading && faults === 0 && refusals === 0 && !isCounted}
            <Button variant="primary" disabled={unapplied} onclick={() => count().then(reload)}>
              Compare with what is stored
            </Button>
          {:else}
            <Button
              variant="primary"
              disabled={faults + refusals > 0 || unapplied}
              onclick={reading ? begin : () => count().then(reload)}
            >
              {reading ? 'Import' : 'Read'}
              {plural(detail.files.length, 'file')}
            </Button>
          {/if}
        {/if}
      </div>
    {/if}
  </Card>

  {#if plan && needsConsent && status !== 'storing'}
    <Notice tone="warning" title="This import changes what is stored"><Consequences {plan} /></Notice>
  {:else if plan?.foreign && status !== 'storing'}
    <Notice title="This import fills tags that hold no samples yet"><Consequences {plan} /></Notice>
  {/if}
  {#if detail.error && faults + refusals === 0}
    <Notice tone="alarm" title="The import failed" urgent>
      <p class="prose">{withoutFlags(detail.error)}</p>
    </Notice>
  {/if}
  {#if editable && machines.length > 1 && detail.options.machine === undefined}
    <Notice title="The files hold {machines.length} machines">
      <p>Each gets tags of its own, under its name. Or import one alone:</p>
      <div class="row">
        {#each machines.slice(0, MOST_MACHINES) as machine (machine)}
          <Button small onclick={() => save({ options: { ...detail.options, machine } })}>
            Only {machine}
          </Button>
        {/each}
        {#if machines.length > MOST_MACHINES}<span class="muted">Name any other under Corrections.</span>{/if}
      </div>
    </Notice>
  {/if}
  {#if plan}<PlanNotices {plan} />{/if}
  {#if reading}<FileReadings files={reading.files} />{/if}
  {#if editable}<Corrections {detail} needed={faults > 0} onapply={save} bind:unapplied />{/if}
  {#if reading && reading.tags.length > 0}
    <SamplePreview tags={reading.tags} />
    <TagMapping
      {detail}
      tags={reading.tags}
      {mapping}
      onremap={editable ? remap : undefined}
      ondeclarebad={declareBad}
      ondeclareunit={declareUnit}
    />
  {/if}
</div>

{#if isAsking && plan}<Consent {plan} onagree={store} onclose={() => (isAsking = false)} />{/if}
