<!-- Takes one step for many models, a part at a time. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { inParts, plural, toast, toIso } from '../../lib/index.ts';
  import { Dialog, Notice, Progress, TextField, TimeField } from '../../ui/index.ts';
  import { BULK_STEPS, type BulkStep, type Refusal, type Row, type StepName } from './bulk-steps.ts';

  interface Props {
    name: StepName;
    rows: Row[];
    ondone: (refusals: Refusal[]) => unknown;
    onclose: () => void;
  }

  let { name, rows: offered, ondone, onclose }: Props = $props();

  const PART = 25;

  // The table goes on refreshing, and must not change what was agreed to here.
  const [rows, stepName] = untrack(() => [offered, name] as const);
  const step: BulkStep = BULK_STEPS[stepName];
  const deploys = stepName === 'live' || stepName === 'shadow';
  const count = (test: (row: Row) => boolean): number => rows.filter(test).length;
  const doubtful = count(({ readiness }) => readiness === 'doubtful');
  const untested = count(({ rehearsal }) => rehearsal?.status === 'testing');
  const unapproved = count(({ state }) => state === 'draft' || state === 'in-review');
  const replacing = count(({ hasLive }) => hasLive);

  let reason = $state('');
  let from = $state<number>();
  let to = $state<number>();
  let taken = $state<number>();
  let isClosed = false;
  let sent = 0;
  const refusals: Refusal[] = [];

  async function submit(): Promise<void> {
    const ranges = from !== undefined && to !== undefined ? [{ from: toIso(from), to: toIso(to) }] : [];
    // After a failed request, a second try goes on from there.
    for (const part of inParts(rows.slice(sent), PART)) {
      if (isClosed) break;
      taken = sent;
      const { refused } = await step.take(
        part.flatMap((row) => step.idOf(row) ?? []),
        { reason, ranges },
      );
      for (const row of part) {
        const refusal = refused.find(({ id }) => id === step.idOf(row));
        if (refusal) refusals.push({ row, detail: refusal.detail });
      }
      sent += part.length;
    }
    if (sent > refusals.length) toast(`${plural(sent - refusals.length, 'model')} ${step.done}.`);
    await ondone(refusals);
  }

  function close(): void {
    isClosed = true;
    onclose();
  }
</script>

<Dialog
  title="{step.label}: {plural(rows.length, 'model')}"
  submitLabel={step.label}
  onsubmit={submit}
  onclose={close}
>
  <p>
    {step.effect}
    {#if deploys && unapproved > 0}This also records your approval of {plural(unapproved, 'version')}.{/if}
    {#if stepName === 'live' && replacing > 0}It retires {plural(replacing, 'version')} now live.{/if}
  </p>
  {#if stepName === 'train'}
    <TimeField label="Healthy from" required bind:value={from} />
    <TimeField label="Healthy to" required bind:value={to} />
  {:else}
    {#if doubtful > 0 && stepName !== 'submit'}
      <Notice tone="warning">{doubtful} of them {doubtful === 1 ? 'is' : 'are'} doubtful.</Notice>
    {/if}
    {#if untested > 0 && stepName !== 'submit'}
      <Notice>
        {untested} of them {untested === 1 ? 'is' : 'are'} still being tested on the rest of the history.
      </Notice>
    {/if}
    <TextField
      label="Reason"
      hint="It is recorded with each."
      rows={2}
      required={stepName === 'approve'}
      bind:value={reason}
    />
  {/if}
  {#if taken !== undefined}<Progress label="{taken} of {rows.length}" value={taken / rows.length} />{/if}
</Dialog>
