import { flushSync } from 'svelte';

const CHOICES = ['system', 'light', 'dark'] as const;
export type ThemeChoice = (typeof CHOICES)[number];

const STORAGE_KEY = 'prodrome.theme';
const systemDark = matchMedia('(prefers-color-scheme: dark)');

let choice = $state(CHOICES.find((name) => name === localStorage.getItem(STORAGE_KEY)) ?? 'system');
let shown = $state<'light' | 'dark'>('light');

function apply(printing = false): void {
  const dark = choice === 'dark' || (choice === 'system' && systemDark.matches);
  shown = dark && !printing ? 'dark' : 'light';
  document.documentElement.dataset.theme = shown;
}

export const theme = {
  get choice(): ThemeChoice {
    return choice;
  },
  set choice(next: ThemeChoice) {
    choice = next;
    localStorage.setItem(STORAGE_KEY, next);
    apply();
  },
  /** A token's value, for drawing on a canvas. An effect that reads it runs again when the theme changes. */
  token(name: `--${string}`): string {
    void shown;
    return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
  },
};

apply();
systemDark.addEventListener('change', () => apply());
addEventListener('beforeprint', () => flushSync(() => apply(true)));
addEventListener('afterprint', () => apply());
