import { defaultDetectorId, loadDetectors } from '@prodrome/detectors';
import { modelSettingsSchema } from '@prodrome/engine';
import type { Detector } from '@prodrome/sdk';
import type { DetectorsFlags } from '../commands/detectors.ts';
import { type Field, describeField, fieldOf, listKeys } from '../options/field.ts';
import { wrap } from '../text/format.ts';
import { joinLines } from '../text/summary.ts';

function keyLines(schema: Field): string[] {
  return listKeys(schema).flatMap(({ key, field }) => {
    const given = field.default;
    const preset = given === undefined || String(given) === '' ? '' : ` (default: ${JSON.stringify(given)})`;
    return [`  ${key}: ${describeField(field)}${preset}`, ...wrap(field.description ?? '', '      ')];
  });
}

function detectorLines({ manifest }: Detector, inFull: boolean): string[] {
  const { id, name, description, params } = manifest;
  const schema = fieldOf(params);
  const keys = listKeys(schema).map(({ key }) => key);
  return [
    `${id}: ${name}${id === defaultDetectorId ? ' (the default)' : ''}`,
    ...wrap(description, '  '),
    ...(inFull && keys.length > 0
      ? ['', ...keyLines(schema)]
      : wrap(`Parameters: ${keys.join(', ') || 'none'}`, '  ')),
  ];
}

export default async function detectors({
  id,
  plugin = [],
  settings,
  json,
}: DetectorsFlags): Promise<string> {
  if (settings) {
    const schema = fieldOf(modelSettingsSchema);
    return json
      ? JSON.stringify(schema, null, 2)
      : joinLines(['Settings for --set KEY=VALUE:', '', ...keyLines(schema)]);
  }
  const registry = await loadDetectors(plugin);
  const chosen = id === undefined ? registry.all() : [registry.get(id)];
  if (json) {
    const items = chosen.map(({ manifest }) => ({ ...manifest, params: fieldOf(manifest.params) }));
    return JSON.stringify({ default: defaultDetectorId, detectors: items }, null, 2);
  }
  const hint =
    id === undefined
      ? '"prodrome detectors ID" explains the parameters of one.'
      : 'Set one with --param KEY=VALUE.';
  return joinLines([
    ...chosen.flatMap((detector) => [...detectorLines(detector, id !== undefined), '']),
    hint,
  ]);
}
