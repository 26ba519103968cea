import { type ModelSettings, modelSettingsSchema } from '@prodrome/engine';
import { type Detector, InputError } from '@prodrome/sdk';
import { assign, hasKey, splitAssignment } from './assignments.ts';
import type { Recipe } from '../analysis/training.ts';
import type { ModelFlags } from './shared-options.ts';
import { readLeaveOut } from './leave-out.ts';
import { readNumber } from './values.ts';

const SETTING_FLAGS = [
  ['running', '--running', 'running.condition'],
  ['settle', '--settle', 'running.settleMs'],
  ['alpha', '--alpha', 'alpha'],
  ['calibration', '--calibration', 'calibration'],
  ['smooth', '--smooth', 'smooth'],
  ['onDelay', '--on-delay', 'alarm.onDelay'],
  ['offDelay', '--off-delay', 'alarm.offDelay'],
  ['seed', '--seed', 'seed'],
] as const;

function readTagLimit(text: string): { tag: string; low?: number; high?: number } {
  const [, tag, ...sides] = /^(.+)=([^=:]*):([^=:]*)$/.exec(text) ?? [];
  const [low, high] = sides.map((side) => (side.trim() === '' ? undefined : (readNumber(side) ?? NaN)));
  if ((low ?? high) === undefined || !((low ?? -Infinity) < (high ?? Infinity))) {
    throw new InputError(
      `--tag-limit ${text}: write it as TAG=LOW:HIGH, TAG=:HIGH or TAG=LOW:, low under high.`,
    );
  }
  return { tag: tag.trim(), ...(low !== undefined && { low }), ...(high !== undefined && { high }) };
}

function readHarmful(text: string): ModelSettings['harmfulDirections'][number] {
  const [, tag, way = ''] = /^(.+)=\s*(\w+)\s*$/.exec(text) ?? [];
  const direction = (['high', 'low', 'both'] as const).find((known) => known === way.toLowerCase());
  if (!direction) throw new InputError(`--harmful ${text}: write it as TAG=high, TAG=low or TAG=both.`);
  return { tag: tag.trim(), direction };
}

/** The engine's settings as the flags give them, but for those that need the files' columns to be read. */
function chooseSettings(flags: ModelFlags): ModelSettings {
  const assignments = (flags.set ?? []).map((pair) => splitAssignment('--set', pair));
  for (const [name, flag, key] of SETTING_FLAGS) {
    const text = flags[name];
    if (text !== undefined) assignments.push({ key, text, source: `${flag} ${text}` });
  }
  const settings = modelSettingsSchema.parse(assign(modelSettingsSchema, assignments, 'the model'));
  if (settings.running.settleMs > 0 && settings.running.condition === '') {
    throw new InputError('--settle counts from a start, so it needs --running.');
  }
  const engineeringLimits = [...settings.engineeringLimits, ...(flags.tagLimit ?? []).map(readTagLimit)];
  const harmfulDirections = [...settings.harmfulDirections, ...(flags.harmful ?? []).map(readHarmful)];
  return { ...settings, engineeringLimits, harmfulDirections };
}

/** With several detectors, a --param goes to each that has it, or as ID:KEY=VALUE to one. */
function chooseParams(detector: Detector, all: readonly Detector[], { param = [] }: ModelFlags): unknown {
  const { id, params } = detector.manifest;
  const assignments = param.flatMap((pair) => {
    const assignment = splitAssignment('--param', pair);
    const { key } = assignment;
    const named = all.find(({ manifest }) => key.startsWith(`${manifest.id}:`));
    if (named) return named === detector ? [{ ...assignment, key: key.slice(id.length + 1) }] : [];
    const owners = all.filter(({ manifest }) => hasKey(manifest.params, key));
    return owners.length === 0 || owners.includes(detector) ? [assignment] : [];
  });
  return assign(params, assignments, `detector "${id}"`);
}

/** Checks the flags before any file is read, and gives a recipe for each detector. */
export function chooseRecipes(
  detectors: readonly Detector[],
  flags: ModelFlags & { readonly label?: string; readonly timezone?: string },
  sensitivity: boolean,
): Recipe[] {
  const { ignore, context, label } = flags;
  const settings = chooseSettings(flags);
  const leaveOut = (flags.leaveOut ?? []).map((text) => readLeaveOut(text, flags.timezone));
  return detectors.map((detector) => {
    const params = chooseParams(detector, detectors, flags);
    return { detector, params, settings, ignore, context, leaveOut, label, sensitivity };
  });
}
