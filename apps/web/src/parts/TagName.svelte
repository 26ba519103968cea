<!-- A tag as people call it, over the name by which the historian knows it. -->
<script lang="ts">
  import { tagLabel } from './tag-labels.ts';

  let { tag }: { tag: string } = $props();
</script>

{tagLabel(tag)}{#if tagLabel(tag) !== tag}<small class="muted below">{tag}</small>{/if}
