export { default as AssetField } from './AssetField.svelte';
export { default as AssetFilter } from './AssetFilter.svelte';
export { default as JobProgress } from './JobProgress.svelte';
export * from './score-lines.ts';
export { default as ScoreChart } from './ScoreChart.svelte';
