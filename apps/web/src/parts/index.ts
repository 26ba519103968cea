export { default as AssetField } from './AssetField.svelte';
export { default as AssetFilter } from './AssetFilter.svelte';
export { default as JobProgress } from './JobProgress.svelte';
export * from './score-lines.ts';
export { default as ScoreChart } from './ScoreChart.svelte';
export { default as AssetDialog } from './AssetDialog.svelte';
export * from './tag-queries.ts';
export { default as TagChart } from './TagChart.svelte';
export { default as ExportButton } from './ExportButton.svelte';
