<!-- What a version was made from, and by whom. -->
<script lang="ts">
  import { formatNumber, type Schemas } from '../../lib/index.ts';
  import { Time } from '../../ui/index.ts';
  import RangeList from './RangeList.svelte';
  import { ORIGINS } from './steps.ts';

  let { version }: { version: Schemas['Version'] } = $props();
</script>

<dl class="facts">
  <dt>Origin</dt>
  <dd>
    {ORIGINS[version.origin]} by {version.createdBy}, <Time
      value={version.createdAt}
    />{#if version.parentId}, from
      <a href="/versions/{version.parentId}">its parent</a>{/if}
  </dd>
  <dt>Detector</dt>
  <dd>{version.recipe.detector} {version.detectorVersion}, seed {version.recipe.settings.seed}</dd>
  <dt>Trained on</dt>
  <dd>
    <RangeList ranges={version.ranges} none="Not recorded in the imported file" />
    <div class="muted">
      {formatNumber(version.report.rows.used)} rows of {version.source.tags.length} tags
    </div>
  </dd>
  <dt>Left out</dt>
  <dd><RangeList ranges={version.exclusions} none="Nothing" /></dd>
  {#if version.learned.length > 0}
    <dt>Learned since</dt>
    <dd><RangeList ranges={version.learned} /></dd>
  {/if}
  <dt>Fingerprint</dt>
  <dd><small class="hash">{version.fingerprint}</small></dd>
</dl>

<style>
  .hash {
    font-family: var(--mono);
    overflow-wrap: anywhere;
  }
</style>
