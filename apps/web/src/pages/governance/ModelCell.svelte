<!-- Names a model in a row whose record carries only its id. -->
<script lang="ts">
  import { plant, resource } from '../../lib/index.ts';
  import { getModel } from '../models/queries.ts';

  let { modelId, assetId, href }: { modelId: string; assetId: string; href: string } = $props();

  const id = $derived(modelId);
  const model = resource((signal) => getModel(id, signal));
</script>

<a class="name" {href}>{model.value?.name ?? 'Model'}</a>
<small class="muted below">{plant.pathOf(assetId)}</small>
