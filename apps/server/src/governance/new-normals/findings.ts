import type { Level } from '@prodrome/engine';
import { HOUR_MS } from '@prodrome/sdk';
import type { Proof } from './new-normal.entity.ts';

const percent = (share: number): string => `${Math.round(100 * share)}%`;

const rounded = (value: number, options: Intl.NumberFormatOptions = {}): string =>
  value.toLocaleString('en', { maximumSignificantDigits: 3, ...options });

export const hours = (ms: number): string => `${rounded(ms / HOUR_MS)} h`;

export function levelsInWords(
  levels: readonly Level[],
  tags: readonly { name: string; unit: string }[],
): string {
  const unitOf = (tag: string): string => tags.find(({ name }) => name === tag)?.unit ?? '';
  return levels
    .map(({ tag, shift }) => `${tag} ${rounded(shift, { signDisplay: 'always' })} ${unitOf(tag)}`.trim())
    .join(', ');
}

export function helped(
  { method, levels, before, after }: Proof,
  tags: readonly { name: string; unit: string }[],
): string {
  const how = method === 'levels' ? `has new levels (${levelsInWords(levels, tags)})` : 'was trained again';
  return `The candidate ${how}. On running that it has not learned from, time in alarm falls from ${percent(before)} to ${percent(after)}.`;
}

export function didNotHelp(best: Proof | undefined, obstacle: string): string {
  const tried = best
    ? `the best candidate would still be in alarm ${percent(best.after)} of the time. The machine may still be changing, or may not be healthy.`
    : 'no candidate could be made.';
  return `Teaching would not help: ${tried} ${obstacle}`.trim();
}

export const pastLimits = (tags: readonly string[]): string =>
  tags.length > 0 ? ` No teaching ends an alarm at an engineering limit, as of ${tags.join(', ')}.` : '';
