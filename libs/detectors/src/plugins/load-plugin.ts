import { detectorProblems, InputError, type Detector } from '@prodrome/sdk';
import { pathToFileURL } from 'node:url';
import { resolvePlugin } from './resolve-plugin.ts';

async function importDefault(plugin: string, file: string): Promise<unknown> {
  try {
    const module: { default?: { __esModule?: boolean; default?: unknown } } = await import(
      pathToFileURL(file).href
    );
    // TypeScript's CommonJS output nests the default export.
    return module.default?.__esModule ? module.default.default : module.default;
  } catch (cause) {
    const reason = (cause as Error | undefined)?.message ?? String(cause);
    throw new InputError(`Plugin "${plugin}" failed as it was loaded from ${file}: ${reason}`, { cause });
  }
}

/** The detectors that a plugin has as its default export, alone or in a list. */
export async function loadPlugin(plugin: string, baseDir: string): Promise<Detector[]> {
  const exported = await importDefault(plugin, resolvePlugin(plugin, baseDir));
  const detectors: unknown[] = [exported ?? []].flat();
  if (detectors.length === 0) {
    throw new InputError(
      `Plugin "${plugin}" exports no detector. Its default export must be a detector or a list of detectors.`,
    );
  }
  for (const detector of detectors) {
    const problems = detectorProblems(detector);
    if (problems.length === 0) continue;
    const id = (detector as Partial<Detector> | null)?.manifest?.id;
    const subject = typeof id === 'string' ? `detector "${id}"` : 'its default export';
    throw new InputError(`Plugin "${plugin}" is refused because of ${subject}: ${problems.join('; ')}.`);
  }
  return detectors as Detector[];
}
