<!-- Loads and draws the samples of tags that share a unit. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { TimeChart } from '../charts/index.ts';
  import { api, resource, unwrap } from '../lib/index.ts';
  import { ErrorNotice } from '../ui/index.ts';
  import { sampleLine } from './score-lines.ts';

  interface Props extends Omit<ComponentProps<typeof TimeChart>, 'lines' | 'title' | 'unit'> {
    tags: readonly string[];
    title?: string;
  }

  let { tags, title, view, ...rest }: Props = $props();

  // As text, so that a new list of the same names loads nothing.
  const names = $derived(JSON.stringify(tags));
  const charts = resource((signal) =>
    Promise.all(
      (JSON.parse(names) as string[]).map((tag) =>
        unwrap(api.GET('/api/v1/samples/chart', { params: { query: { tag, ...view.query } }, signal })),
      ),
    ),
  );
</script>

<ErrorNotice error={charts.error} retry={charts.reload} />
<TimeChart
  {...rest}
  {view}
  title={title ?? tags.join(', ')}
  unit={charts.value?.[0]?.unit}
  lines={charts.value?.map(sampleLine) ?? []}
  loading={charts.loading}
/>
