<!-- Reads the history of a form's tags, and offers to fill in the rest of the form. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { timeView } from '../../charts/index.ts';
  import { asObject, type JsonObject } from '../../forms/index.ts';
  import { formatDuration, formatPercent, resource, type Schemas, type TimeRange } from '../../lib/index.ts';
  import { rangeOf, TagChart } from '../../parts/index.ts';
  import { Button, Card, Loaded } from '../../ui/index.ts';
  import { fromApi } from '../models/ranges.ts';
  import ConditionChart from './ConditionChart.svelte';
  import ContextReasons from './ContextReasons.svelte';
  import HealthyReasons from './HealthyReasons.svelte';
  import LeaveOutReasons from './LeaveOutReasons.svelte';
  import Proposal from './Proposal.svelte';
  import { getProposals, healthyRanges, healthyShades, sameRanges, worded } from './proposals.ts';
  import ZoomReset from './ZoomReset.svelte';

  interface Props {
    assetId: string;
    /** The model that is being edited. Its healthy time is proposed where it is trained. */
    saved?: Partial<Schemas['Model']>;
    tags: string[];
    settings: JsonObject;
    healthy: TimeRange[];
  }

  let { assetId, saved, tags = $bindable(), settings = $bindable(), healthy = $bindable() }: Props = $props();

  const PAUSE_MS = 400;

  let asked = $state.raw(untrack(() => [...tags]));
  const proposals = resource((signal) => {
    const body = {
      assetId,
      tags: asked,
      intervalMs: saved?.intervalMs,
      settings: { running: saved?.settings?.running },
    };
    // Tags are ticked in bursts.
    return new Promise((resolve) => setTimeout(resolve, PAUSE_MS)).then(() => getProposals(body, signal));
  });
  const view = timeView(() => (proposals.value?.history ? fromApi(proposals.value.history) : rangeOf()));

  const rule = $derived(proposals.value?.running.rule);
  const useless = $derived(proposals.value?.leaveOut.tags.map(({ tag }) => tag) ?? []);
  const context = $derived(proposals.value?.context.tags.map(({ tag }) => tag) ?? []);
  const ranges = $derived(proposals.value && !saved ? healthyRanges(proposals.value.healthy) : []);
  const named = $derived(Array.isArray(settings.contextTags) ? settings.contextTags.map(String) : []);

  // The proposals already do without the tags to leave out, so ticking or unticking those asks nothing again.
  $effect(() => {
    const isMissing = (tag: string): boolean => !tags.includes(tag) && !useless.includes(tag);
    if (tags.some((tag) => !asked.includes(tag)) || asked.some(isMissing)) asked = [...tags];
  });

  const offers = $derived({
    running: {
      accepted: asObject(settings.running).condition === rule?.condition,
      onaccept: rule
        ? () => {
            const { condition, settleMs } = rule;
            settings.running = {
              ...asObject(settings.running),
              condition,
              ...(settleMs > 0 && { settleMs }),
            };
          }
        : undefined,
    },
    context: {
      accepted: context.every((tag) => named.includes(tag)),
      onaccept:
        context.length > 0 ? () => (settings.contextTags = [...new Set([...context, ...named])]) : undefined,
    },
    leaveOut: {
      accepted: !useless.some((tag) => tags.includes(tag)),
      onaccept: useless.length > 0 ? () => (tags = tags.filter((tag) => !useless.includes(tag))) : undefined,
    },
    healthy: {
      accepted: sameRanges(ranges, healthy),
      onaccept: ranges.length > 0 ? () => (healthy = ranges) : undefined,
    },
  });
  const offered = $derived(Object.values(offers).filter(({ onaccept }) => onaccept));
  const open = $derived(offered.filter(({ accepted }) => !accepted));

  const description = $derived.by(() => {
    if (proposals.loading) return "Reading the tags' history…";
    if (offered.length === 0) return undefined;
    const share = proposals.value?.readShare ?? 1;
    const read =
      share < 1
        ? `evenly spread pieces of the history (${formatPercent(share)}), so a short stop or fault may be missed`
        : "the tags' history";
    return `From ${read}. Nothing is set until you accept it, and you can change it afterwards.`;
  });
</script>

<Card title="Proposals" {description}>
  {#snippet actions()}
    {#if offered.length > 0}
      <Button
        variant={open.length > 0 ? 'primary' : 'quiet'}
        disabled={proposals.loading}
        onclick={() => open.forEach(({ onaccept }) => onaccept?.())}
      >
        {open.length > 0 ? 'Accept all' : 'All accepted'}
      </Button>
    {/if}
  {/snippet}
  <Loaded resource={proposals}>
    {#snippet children(value)}
      {@const disabled = proposals.loading}
      <div class="stack" aria-busy={disabled}>
        {#if value.running.reason === value.context.reason}
          <p>Nothing to propose. {value.running.reason}</p>
        {:else}
          <Proposal
            title="Running condition"
            reason={worded(value.running.reason, rule?.tag)}
            {disabled}
            {...offers.running}
          >
            {#if rule}
              <p class="prose">
                <strong>{rule.condition}</strong>{#if rule.settleMs > 0}, settled after {formatDuration(
                    rule.settleMs,
                  )}{/if}
              </p>
              <ConditionChart condition={rule.condition} />
            {/if}
          </Proposal>
          <hr />
          <Proposal title="Context tags" reason={value.context.reason} {disabled} {...offers.context}>
            <ContextReasons {assetId} tags={value.context.tags} />
          </Proposal>
          <hr />
          <Proposal title="Tags to leave out" reason={value.leaveOut.reason} {disabled} {...offers.leaveOut}>
            <LeaveOutReasons tags={value.leaveOut.tags} {view} />
          </Proposal>
          {#if !saved}
            <hr />
            <Proposal title="Healthy time" reason={value.healthy.reason} {disabled} {...offers.healthy}>
              <HealthyReasons healthy={value.healthy} />
              {#each value.healthy.keyTags as tag, index (tag)}
                <TagChart
                  tags={[tag]}
                  {view}
                  shades={healthyShades(value.healthy, true)}
                  hideShadeKey={index > 0}
                  height={100}
                >
                  {#snippet extras()}{#if index === 0}<ZoomReset {view} />{/if}{/snippet}
                </TagChart>
              {/each}
            </Proposal>
          {/if}
        {/if}
      </div>
    {/snippet}
  </Loaded>
</Card>
