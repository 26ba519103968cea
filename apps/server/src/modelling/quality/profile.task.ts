import { type QualityInput, type QualityReport, profileQuality } from '@prodrome/engine';
import { defineTask } from '../../platform/compute/task.ts';

export default defineTask<QualityInput, QualityReport>(import.meta.url, profileQuality);
