import { InputError, type Detector } from '@prodrome/sdk';
import { builtInDetectors } from '../built-in.ts';
import { loadPlugin } from './load-plugin.ts';

export interface DetectorRegistry {
  /** Throws an `InputError` that lists the ids when there is no such detector. */
  get(id: string): Detector;
  all(): Detector[];
}

/**
 * The built-in detectors and those of the given plugins. A plugin is a package name or a path, looked up from
 * `baseDir`. Loading runs its code, so the list must come from an administrator.
 */
export async function loadDetectors(
  plugins: readonly string[],
  baseDir: string = process.cwd(),
): Promise<DetectorRegistry> {
  const entries = new Map(
    builtInDetectors.map((detector) => [detector.manifest.id, { detector, source: 'a built-in detector' }]),
  );
  for (const plugin of plugins) {
    for (const detector of await loadPlugin(plugin, baseDir)) {
      const { id } = detector.manifest;
      const holder = entries.get(id);
      // The same plugin may be named twice, as in the settings and on the command line.
      if (holder && holder.detector !== detector) {
        throw new InputError(
          `Plugin "${plugin}" has a detector with the id "${id}", which ${holder.source} already has. Give it another id.`,
        );
      }
      entries.set(id, { detector, source: `plugin "${plugin}"` });
    }
  }
  return {
    all: () => Array.from(entries.values(), ({ detector }) => detector),
    get(id) {
      const entry = entries.get(id);
      if (entry) return entry.detector;
      throw new InputError(
        `There is no detector "${id}". Choose one of: ${[...entries.keys()].join(', ')}; or load the plugin that has it.`,
      );
    },
  };
}
