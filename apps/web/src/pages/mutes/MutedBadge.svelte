<script lang="ts">
  import VolumeOff from '@lucide/svelte/icons/volume-off';
  import { Badge } from '../../ui/index.ts';
  import { untilText, type Mute } from './mutes.ts';

  let { mute }: { mute: Mute } = $props();
</script>

<a href="/mutes" title={mute.reason}>
  <Badge icon={VolumeOff} outline="dashed">Muted {untilText(mute)}</Badge>
</a>
