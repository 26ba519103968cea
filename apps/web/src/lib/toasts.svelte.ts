import { toProblem } from './problem.ts';

interface Toast {
  id: number;
  text: string;
  failed: boolean;
}

const SHOWN_MS = 5000;
const MOST_SHOWN = 4;
let nextId = 0;

export const toasts = $state<Toast[]>([]);

export function dismissToast(id: number): void {
  const index = toasts.findIndex((toast) => toast.id === id);
  if (index >= 0) toasts.splice(index, 1);
}

function show(text: string, failed: boolean): number {
  if (toasts.length >= MOST_SHOWN) toasts.shift();
  toasts.push({ id: ++nextId, text, failed });
  return nextId;
}

/** Confirms something that worked, for a few seconds. */
export function toast(text: string): void {
  const id = show(text, false);
  setTimeout(() => dismissToast(id), SHOWN_MS);
}

/** Shows a failure until it is dismissed. */
export function toastError(error: unknown): void {
  const { title, detail } = toProblem(error);
  show(detail || title, true);
}
