<!-- The question, and an answer for each period. -->
<script lang="ts">
  import { timeView } from '../../charts/index.ts';
  import { api, plural, session, toMs, unwrap, type Schemas } from '../../lib/index.ts';
  import { Button, Card, Dialog, TextField } from '../../ui/index.ts';
  import type { Answers } from './answers.svelte.ts';
  import PeriodList from './PeriodList.svelte';
  import PeriodTrends from './PeriodTrends.svelte';

  interface Props {
    update: Schemas['MemoryUpdateDetail'];
    answers: Answers;
    onaccept: (job: Schemas['Job']) => void;
    onreject: () => Promise<void>;
  }

  let { update, answers, onaccept, onreject }: Props = $props();

  const view = timeView(() => ({ from: toMs(update.examined.from), to: toMs(update.examined.to) }));
  let decision = $state<'accept' | 'reject'>();
  let reason = $state('');

  const isOpen = $derived(update.status === 'proposed' && session.can('operate'));
  const unanswered = $derived(answers.periodsThat(undefined));
  const healthy = $derived(answers.periodsThat('healthy').length);
  const refused = $derived(answers.periodsThat('refused').length);

  async function decide(): Promise<void> {
    const params = { path: { id: update.id } };
    const { choice } = answers;
    if (decision === 'accept' && choice)
      onaccept(
        await unwrap(api.POST('/api/v1/memory-updates/{id}/accept', { params, body: { ...choice, reason } })),
      );
    else
      await unwrap(api.POST('/api/v1/memory-updates/{id}/reject', { params, body: { reason } })).then(
        onreject,
      );
  }
</script>

<Card
  title={update.question ?? undefined}
  description={isOpen
    ? 'The model will take a healthy period as normal from then on. If you are not sure, answer Not healthy.'
    : undefined}
>
  <PeriodTrends {update} {answers} {view} />
  <PeriodList {update} {answers} {view} {isOpen} />
  {#if isOpen}
    <div class="row spread">
      <div class="row">
        {#if unanswered.length > 0}<span class="muted">
            {plural(unanswered.length, 'period')} to answer
          </span>{/if}
        {#if unanswered.length > 1}
          <Button small onclick={() => unanswered.forEach((period) => answers.give(period, 'healthy'))}>
            {healthy + refused > 0 ? 'The rest were healthy' : 'All were healthy'}
          </Button>
        {/if}
      </div>
      <div class="row">
        <Button onclick={() => (decision = 'reject')}>Reject all</Button>
        <Button
          variant="primary"
          disabled={unanswered.length > 0 || !answers.choice}
          onclick={() => (decision = 'accept')}
        >
          Accept {healthy > 0 ? plural(healthy, 'healthy period') : 'healthy periods'}
        </Button>
      </div>
    </div>
  {/if}
</Card>

{#if decision}
  <Dialog
    title={decision === 'accept'
      ? `Accept ${healthy} of ${plural(update.periods.length, 'period')}`
      : 'Reject the update'}
    submitLabel={decision === 'accept' ? 'Accept' : 'Reject'}
    danger={decision === 'reject'}
    onsubmit={decide}
    onclose={() => (decision = undefined)}
  >
    {#if decision === 'accept'}
      <p>This makes a new version and submits it for review. The live version stays as it is.</p>
      {#if refused > 0}<p>What was not healthy is not learned, and will not be proposed again.</p>{/if}
    {:else}
      <p>Nothing is learned, and this time will not be proposed again.</p>
    {/if}
    <TextField label="Reason" rows={2} bind:value={reason} />
  </Dialog>
{/if}
