import Check from '@lucide/svelte/icons/check';
import CircleDashed from '@lucide/svelte/icons/circle-dashed';
import CircleX from '@lucide/svelte/icons/circle-x';
import Clock from '@lucide/svelte/icons/clock';
import Eye from '@lucide/svelte/icons/eye';
import LoaderCircle from '@lucide/svelte/icons/loader-circle';
import MoveDiagonal from '@lucide/svelte/icons/move-diagonal';
import Octagon from '@lucide/svelte/icons/octagon-exclamation-point';
import Pause from '@lucide/svelte/icons/pause';
import Radio from '@lucide/svelte/icons/radio';
import Triangle from '@lucide/svelte/icons/triangle-exclamation-point';
import Unplug from '@lucide/svelte/icons/unplug';
import type { Icon, Tone } from './types.ts';

export interface StatusLook {
  label: string;
  tone: Tone;
  icon?: Icon;
  outline?: 'solid' | 'dashed';
}

type Look = Partial<StatusLook>;

/** Each status differs in word and shape, so none relies on colour. */
const LOOKS = new Map<string, Look>([
  ['alarm', { tone: 'alarm', icon: Octagon }],
  ['warning', { tone: 'warning', icon: Triangle }],
  ['no-data', { tone: 'warning', icon: Unplug, outline: 'dashed' }],
  ['outside-trained-range', { tone: 'unsure', icon: MoveDiagonal }],
  ['healthy', { icon: Check }],
  ['stopped', { icon: Pause, outline: 'solid' }],
  ['settling', { icon: Clock, outline: 'solid' }],
  ['not-monitored', { icon: CircleDashed, outline: 'dashed' }],

  ['queued', { icon: Clock, outline: 'solid' }],
  ['running', { tone: 'info', icon: LoaderCircle }],
  ['succeeded', { icon: Check }],
  ['failed', { tone: 'alarm', icon: CircleX }],
  ['cancelled', { icon: CircleX, outline: 'solid' }],

  ['draft', { outline: 'dashed' }],
  ['in-review', { tone: 'warning', icon: Clock }],
  ['approved', { icon: Check }],
  ['rejected', { icon: CircleX, outline: 'solid' }],
  ['shadow', { tone: 'info', icon: Eye, outline: 'solid' }],
  ['live', { tone: 'info', icon: Radio }],
  ['retired', { outline: 'solid' }],

  ['doubtful', { tone: 'warning', icon: Triangle }],
  ['untrained', { icon: CircleDashed, outline: 'dashed' }],
  ['training', { tone: 'info', icon: LoaderCircle }],
  ['testing', { tone: 'info', icon: LoaderCircle }],
  ['ready', { icon: Check }],

  ['new', { tone: 'info' }],
  ['closed', { icon: Check, outline: 'solid' }],
]);

/** Turns an identifier such as `in-review` or `maxRows` into words. */
export function humanize(identifier: string): string {
  const words = identifier.replace(/([a-z\d])([A-Z])/g, '$1 $2').replace(/[-_.]/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1).toLowerCase();
}

export function lookOf(status: string): StatusLook {
  return { label: humanize(status), tone: 'neutral', ...LOOKS.get(status.replace(/[_ ]/g, '-')) };
}
