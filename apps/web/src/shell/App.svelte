<script lang="ts">
  import Shell from './Shell.svelte';
  import Toasts from './Toasts.svelte';
</script>

<Shell />
<Toasts />
