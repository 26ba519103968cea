<!-- Loads and draws the samples of tags that share a unit. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { TimeChart, type Line } from '../charts/index.ts';
  import { api, resource, unwrap } from '../lib/index.ts';
  import { ErrorNotice } from '../ui/index.ts';
  import { sampleLine } from './score-lines.ts';
  import { tagLabels } from './tag-labels.ts';

  interface Props extends Omit<ComponentProps<typeof TimeChart>, 'lines' | 'title' | 'note' | 'unit'> {
    tags: readonly string[];
    title?: string;
    /** Steady values to draw across the chart. */
    levels?: readonly { label: string; value: number }[];
  }

  let { tags, title, levels = [], view, ...rest }: Props = $props();

  // As text, so that a new list of the same names loads nothing.
  const names = $derived(JSON.stringify(tags));
  const charts = resource((signal) =>
    Promise.all(
      (JSON.parse(names) as string[]).map((tag) =>
        unwrap(api.GET('/api/v1/samples/chart', { params: { query: { tag, ...view.query } }, signal })),
      ),
    ),
  );
  const measured = $derived(
    (charts.value ?? [])
      .map(sampleLine)
      .map((line) => (tags.length > 1 ? line : { ...line, label: 'Measured' })),
  );
  const heading = $derived(title ?? tagLabels(tags));

  function levelLine({ label, value }: { label: string; value: number }): Line {
    const { times } = measured[0];
    return { label, role: 'expected', times, values: times.map(() => value) };
  }
</script>

<ErrorNotice error={charts.error} retry={charts.reload} />
<TimeChart
  {...rest}
  {view}
  title={heading}
  note={tags.length === 1 && heading !== tags[0] ? tags[0] : undefined}
  unit={charts.value?.[0]?.unit}
  lines={[...measured, ...(measured.length > 0 ? levels.map(levelLine) : [])]}
  loading={charts.loading}
/>
