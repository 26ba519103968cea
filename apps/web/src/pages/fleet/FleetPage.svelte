<script lang="ts">
  import { Card, Empty, Page } from '../../ui/index.ts';
</script>

<Page title="Overview">
  <Card><Empty title="No equipment yet" /></Card>
</Page>
