export { builtInDetectors, defaultDetectorId } from './built-in.ts';
export { loadDetectors, type DetectorRegistry } from './plugins/registry.ts';
