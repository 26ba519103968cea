import { type PlantSheet, readPlantSheet } from '@prodrome/readers';
import { defineTask } from '../../platform/compute/task.ts';

export interface SheetFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export default defineTask<SheetFile, PlantSheet>(import.meta.url, ({ bytes, name }) =>
  readPlantSheet(bytes, name),
);
