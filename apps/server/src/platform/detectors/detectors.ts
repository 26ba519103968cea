import type { DetectorRegistry } from '@prodrome/detectors';

/** The registry as something to inject. This thread only reads manifests; detectors run in compute threads. */
export abstract class Detectors implements DetectorRegistry {
  abstract get: DetectorRegistry['get'];
  abstract all: DetectorRegistry['all'];
}
