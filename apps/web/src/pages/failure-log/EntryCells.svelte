<script lang="ts">
  import { formatDuration, formatRange, formatTime, plant, toMs } from '../../lib/index.ts';
  import { humanize } from '../../ui/index.ts';
  import type { Facts } from './entries.ts';

  let { entry, note }: { entry: Facts; note: string } = $props();

  const { assetId, kind, time, description, keptOut } = $derived(entry);
</script>

<th scope="row">
  <strong class="prose">{plant.pathOf(assetId)}</strong>
  <span class="below prose">{humanize(kind)}{description && `: ${description}`}</span>
  <small class="muted below prose">{note}</small>
</th>
<td>
  {formatTime(time)}
  <small class="muted below">
    Keeps {formatDuration(toMs(keptOut.to) - toMs(keptOut.from))} out of training: {formatRange(
      keptOut.from,
      keptOut.to,
    )}
  </small>
</td>

<style>
  th {
    width: 45%;
  }
</style>
