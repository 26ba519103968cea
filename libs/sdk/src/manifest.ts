import satisfies from 'semver/functions/satisfies.js';
import valid from 'semver/functions/valid.js';
import validRange from 'semver/ranges/valid.js';
import type { Detector } from './detector.ts';

/** The version of the contract, which a manifest's `sdk` range must include. */
export const SDK_VERSION = '0.1.0';

const ID = /^[a-z][a-z0-9]*(-[a-z0-9]+)*$/;
const REQUIRED_METHODS = ['minRows', 'fit', 'score'];
const OPTIONAL_METHODS = ['heldOut', 'inSample', 'limit', 'smallestDrifts', 'curves'];

type Fields = Record<string, unknown>;

const hasFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const isText = (value: unknown): value is string => typeof value === 'string' && value.trim() !== '';

function rangeProblem(range: unknown): string | undefined {
  if (!isText(range) || !validRange(range)) {
    return `manifest.sdk must be a semver range, such as "^${SDK_VERSION}"`;
  }
  if (satisfies(SDK_VERSION, range)) return undefined;
  return `it needs SDK ${range}, and this is SDK ${SDK_VERSION}; install a release of it that fits`;
}

function paramsProblem(params: unknown): string | undefined {
  if (!hasFields(params) || typeof params.safeParse !== 'function') {
    return 'manifest.params must be a zod schema';
  }
  const { success } = (params as unknown as Detector['manifest']['params']).safeParse({});
  return success ? undefined : 'manifest.params must accept {}: give each parameter a default';
}

function methodProblems(detector: Fields): string[] {
  const given = OPTIONAL_METHODS.filter((name) => detector[name] !== undefined);
  const problems = [...REQUIRED_METHODS, ...given]
    .filter((name) => typeof detector[name] !== 'function')
    .map((name) => `${name} must be a function`);
  const { memory } = detector;
  const usable = hasFields(memory) && typeof memory.view === 'function' && typeof memory.apply === 'function';
  if (memory !== undefined && !usable) problems.push('memory must have the functions view and apply');
  return problems;
}

/** What keeps a value from being a detector that fits this SDK. Empty when it is one. */
export function detectorProblems(value: unknown): string[] {
  if (!hasFields(value) || !hasFields(value.manifest)) return ['it has no manifest'];
  const { id, name, description, version, sdk, params, capabilities } = value.manifest;
  // A detector for another SDK may rightly have another shape, so the range is all there is to say.
  const range = rangeProblem(sdk);
  if (range) return [range];
  return [
    isText(id) && ID.test(id)
      ? undefined
      : 'manifest.id must be lower case with hyphens, such as "my-method"',
    isText(name) ? undefined : 'manifest.name must be text',
    isText(description) ? undefined : 'manifest.description must be text',
    isText(version) && valid(version) ? undefined : 'manifest.version must be like "1.0.0"',
    paramsProblem(params),
    hasFields(capabilities) ? undefined : 'manifest.capabilities must be an object, even if empty',
    ...methodProblems(value),
  ].filter((problem) => problem !== undefined);
}
