<!-- The steps of the life cycle that this user may take now. -->
<script lang="ts">
  import { api, router, toast, toIso, unwrap, type Schemas } from '../../lib/index.ts';
  import { Button, Checkbox, Dialog, TextField, TimeField } from '../../ui/index.ts';
  import Flags from '../governance/Flags.svelte';
  import { offeredSteps, STEPS, type Step } from '../governance/steps.ts';

  interface Props {
    version: Schemas['Version'];
    review: Schemas['VersionReview'];
    onchange: () => unknown;
  }

  let { version, review, onchange }: Props = $props();

  let step = $state<Step>();
  let reason = $state('');
  let from = $state<number>();
  let acknowledged = $state(false);

  const offered = $derived(offeredSteps(review));
  const isUnapproved = $derived(review.state === 'draft' || review.state === 'in-review');
  const scores = $derived(step === 'live' || step === 'shadow');
  const approves = $derived(step === 'approve' || (scores && isUnapproved));
  const flags = $derived(approves ? review.flags : []);

  function begin(next: Step): void {
    [step, reason, from, acknowledged] = [next, '', undefined, false];
  }

  async function take(action: Step): Promise<void> {
    const { id, modelId, number } = version;
    const said = { reason, acknowledgeFlags: acknowledged };
    if (action === 'live' || action === 'shadow' || action === 'retired') {
      const body = {
        ...said,
        versionId: id,
        role: action,
        from: from === undefined ? undefined : toIso(from),
      };
      await unwrap(api.POST('/api/v1/deployments', { body }));
    } else {
      await unwrap(
        api.POST('/api/v1/versions/{id}/transitions', {
          params: { path: { id } },
          body: { ...said, action },
        }),
      );
    }
    toast(`Version ${number} ${STEPS[action].done}.`);
    await onchange();
    if (action === 'live') router.navigate(`/models/${modelId}`);
  }
</script>

{#each offered as each, index (each)}
  <Button
    variant={index === offered.length - 1 && STEPS[each].leads ? 'primary' : 'secondary'}
    onclick={() => begin(each)}
  >
    {STEPS[each].label}
  </Button>
{/each}

{#if step}
  {@const chosen = step}
  <Dialog
    title="Version {version.number}: {STEPS[chosen].label.toLowerCase()}"
    submitLabel={STEPS[chosen].label}
    danger={chosen === 'reject' || chosen === 'retired'}
    disabled={flags.length > 0 && !acknowledged}
    onsubmit={() => take(chosen)}
    onclose={() => (step = undefined)}
  >
    <p>
      {STEPS[chosen].effect}
      {#if review.state === 'live'}The model is then left with no live version, and opens no incidents.{/if}
      {#if scores && isUnapproved}This also records your approval.{/if}
    </p>
    {#if flags.length > 0}
      <Flags {flags} {version} />
      <Checkbox label="Approve it in spite of this" bind:checked={acknowledged} />
    {/if}
    {#if scores}
      <TimeField
        label="Score from"
        hint="Empty starts where the live version has got to, or else at the end of the healthy time."
        bind:value={from}
      />
    {/if}
    <TextField
      label="Reason"
      rows={2}
      required={chosen === 'approve' || chosen === 'reject'}
      bind:value={reason}
    />
  </Dialog>
{/if}
