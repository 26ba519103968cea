export { default as CurveChart } from './CurveChart.svelte';
export { MARGIN } from './plot-options.ts';
export { default as RangeBar } from './RangeBar.svelte';
export { default as RangeDialog } from './RangeDialog.svelte';
export { shadeRuns, type Line, type Shade, type Values } from './series.ts';
export { default as Sparkline } from './Sparkline.svelte';
export { timeView, type TimeView } from './time-view.svelte.ts';
export { default as TimeChart } from './TimeChart.svelte';
export { default as TimeOverlay } from './TimeOverlay.svelte';
