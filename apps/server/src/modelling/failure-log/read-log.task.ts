import { type FailureLog, type ReadOptions, readFailureLog } from '@prodrome/readers';
import type { SheetFile } from '../../data/plant-sheet/read-sheet.task.ts';
import { defineTask } from '../../platform/compute/task.ts';

export default defineTask<SheetFile & Pick<ReadOptions, 'dateOrder'>, FailureLog>(
  import.meta.url,
  ({ bytes, name, dateOrder }) => readFailureLog(bytes, name, dateOrder),
);
