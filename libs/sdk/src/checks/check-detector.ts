import type { Detector } from '../detector.ts';
import { detectorProblems } from '../manifest.ts';
import {
  anyChunking,
  freshSegments,
  inputsUnchanged,
  noLookAhead,
  sameSeed,
  saveAndRestore,
} from './consistency.ts';
import { heldOutBlocks, memoryUpdates } from './optional-parts.ts';
import {
  constantTags,
  duplicateRows,
  moreTagsThanRows,
  obviousFault,
  oneTag,
  tooFewRows,
} from './robustness.ts';
import type { Subject } from './subject.ts';

/** How to run the conformance checks. */
export interface CheckOptions {
  /** Unparsed parameters. The checks' tags are named tag-1, tag-2 and so on. */
  readonly params?: Record<string, unknown>;
}

/** One conformance check, ready to run. */
export interface DetectorCheck {
  /** Such as `no-look-ahead`, to name the test by. */
  readonly name: string;
  /** Throws an error that says what is wrong. */
  readonly run: () => void;
}

const CHECKS: Record<string, (subject: Subject) => void> = {
  'same-seed': sameSeed,
  'any-chunking': anyChunking,
  'save-and-restore': saveAndRestore,
  'no-look-ahead': noLookAhead,
  'fresh-segments': freshSegments,
  'inputs-unchanged': inputsUnchanged,
  'duplicate-rows': duplicateRows,
  'constant-tags': constantTags,
  'one-tag': oneTag,
  'more-tags-than-rows': moreTagsThanRows,
  'too-few-rows': tooFewRows,
  'obvious-fault': obviousFault,
  'held-out-blocks': heldOutBlocks,
  'memory-updates': memoryUpdates,
};

function checkManifest(detector: Detector): void {
  const problems = detectorProblems(detector);
  if (problems.length > 0) throw new Error(`${problems.join('; ')}.`);
}

/** The conformance checks, not yet run, to hand to a test runner one by one. */
export function detectorChecks(detector: Detector, options: CheckOptions = {}): DetectorCheck[] {
  const { params = {} } = options;
  return [
    { name: 'manifest', run: () => checkManifest(detector) },
    ...Object.entries(CHECKS).map(([name, check]) => ({
      name,
      run: () => check({ detector, params: detector.manifest.params.parse(params) }),
    })),
  ];
}

/** Runs every conformance check, and throws one error that names each that failed. */
export function checkDetector(detector: Detector, options?: CheckOptions): void {
  const failures = detectorChecks(detector, options).flatMap(({ name, run }) => {
    try {
      run();
      return [];
    } catch (cause) {
      return [new Error(`${name}: ${(cause as Error | undefined)?.message ?? String(cause)}`, { cause })];
    }
  });
  if (failures.length === 0) return;
  throw new AggregateError(
    failures,
    ['The detector failed these checks:', ...failures.map(({ message }) => message)].join('\n'),
  );
}
