<script lang="ts">
  import { href, router } from '../../lib/index.ts';
  import { Page } from '../../ui/index.ts';
  import { HEALTHY } from './linked-ranges.ts';
  import ModelForm from './ModelForm.svelte';
  import { modelCrumbs } from './queries.ts';
  import { writeRange } from './ranges.ts';
  import SetupSteps from './SetupSteps.svelte';
</script>

<Page title="New model" crumbs={modelCrumbs(undefined)} narrow>
  <SetupSteps step={1} />
  <ModelForm
    model={{ assetId: router.get('asset'), tags: router.getAll('tag') }}
    submitLabel="Create and mark healthy time"
    onsaved={({ id }, healthy) =>
      router.navigate(href(`/models/${id}/train`, { [HEALTHY.key]: healthy.map(writeRange) }))}
  />
</Page>
