<!-- The quality of a model's data over a time range, at first its latest rows. -->
<script lang="ts">
  import { RangeBar, timeView } from '../../charts/index.ts';
  import { resource, type Schemas } from '../../lib/index.ts';
  import { rangeOf, tagsNamed } from '../../parts/index.ts';
  import { Loaded } from '../../ui/index.ts';
  import QualityPanel from './QualityPanel.svelte';

  let { model }: { model: Schemas['Model'] } = $props();

  const FIRST_ROWS = 20_000;

  const tags = resource((signal) => tagsNamed(model.tags, model.assetId, signal));
  const view = timeView(() => {
    const { from, to } = rangeOf(tags.value);
    return { from: Math.max(from, to - FIRST_ROWS * model.intervalMs), to };
  });
</script>

<Loaded resource={tags}>
  <RangeBar {view} />
  <QualityPanel modelId={model.id} ranges={[view.range]} />
</Loaded>
