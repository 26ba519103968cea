<script lang="ts">
  import { formatPercent, type Schemas } from '../../lib/index.ts';
  import { Fold, Stats } from '../../ui/index.ts';
  import SensitivityChanges from '../governance/SensitivityChanges.svelte';
  import { Answers } from './answers.svelte.ts';
  import MemoryDetails from './MemoryDetails.svelte';
  import PeriodReview from './PeriodReview.svelte';
  import UpdateNotices from './UpdateNotices.svelte';

  interface Props {
    update: Schemas['MemoryUpdateDetail'];
    version: Schemas['Version'];
    onaccept: (job: Schemas['Job']) => void;
    onreject: () => Promise<void>;
  }

  let { update, version, ...decided }: Props = $props();

  const answers = new Answers(() => update);
  let showsDetails = $state(false);

  const { before, after } = $derived(update.summary);
  const change = (from: number, to: number): string => `${formatPercent(from)} → ${formatPercent(to)}`;
</script>

<UpdateNotices {update} {version} />
{#if update.periods.length > 0}
  <PeriodReview {update} {answers} {...decided} />
  <Stats
    items={[
      {
        label: 'Time outside the trained range',
        value: change(before.outsideRange, after.outsideRange),
        note: 'Of recent running, if every period is learned',
      },
      {
        label: 'Healthy time in alarm',
        value: change(before.inAlarm, after.inAlarm),
        note: 'Of recent running, if every period is learned',
        tone: after.inAlarm > before.inAlarm ? 'warning' : undefined,
      },
    ]}
  />
  <Fold
    title="What it would still catch"
    hint={update.flags.length > 0
      ? 'It would need larger changes than now'
      : update.sensitivity.length > 0
        ? 'Much the same as now'
        : 'Not measured'}
    open={update.flags.length > 0}
  >
    <SensitivityChanges changes={update.sensitivity} names={['Before', 'After']} />
  </Fold>
{/if}
<Fold title="The map and the rows" hint="The model's memory, row by row" bind:open={showsDetails}>
  {#if showsDetails}<MemoryDetails {update} {version} {answers} />{/if}
</Fold>
