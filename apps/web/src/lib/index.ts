export * from './numbers.ts';
export * from './paged.svelte.ts';
export { href } from './paths.ts';
export * from './problem.ts';
export * from './resource.svelte.ts';
export * from './router.svelte.ts';
export { theme } from './theme.svelte.ts';
export * from './time.svelte.ts';
export { toast, toastError } from './toasts.svelte.ts';
