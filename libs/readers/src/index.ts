export { readOptionsSchema, type ReadOptions, type ReadRequest } from './options.ts';
export { inspectFile, readSeries, readTable } from './read.ts';
export type { FileSummary, ReadEvent, SampleBatch, SeriesSet, Table, TagSummary } from './results.ts';
export { readSamples } from './stream.ts';
export { textCell } from './text-cell.ts';
export { matchTagNames, tagKey, tagKeyWithoutUnit } from './tag-names.ts';
export { statesUnit, unitConversion, type UnitConversion } from './units/conversion.ts';
export { unitInName } from './cells/units.ts';
export { NO_ASSET, joinAssetPath, splitAssetPath } from './plant/asset-path.ts';
export { readPlantSheet, type PlantRow, type PlantSheet } from './plant/read-plant-sheet.ts';
export {
  MAX_DESCRIPTION,
  readFailureLog,
  type FailureLog,
  type LogRow,
} from './failure-log/read-failure-log.ts';
export { instantOf, type WrittenTime } from './failure-log/log-times.ts';
export { tidy } from './problem.ts';
