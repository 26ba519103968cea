import { type Evaluation, evaluateScores } from '@prodrome/engine';
import { matchTagNames } from '@prodrome/readers';
import { InputError, pickTags } from '@prodrome/sdk';
import { formatNames } from '../text/format.ts';
import type { ScoredFile } from './scoring.ts';

export interface FileEvaluation extends Evaluation {
  readonly file: string;
}

export interface DetectorEvaluation extends Evaluation {
  readonly detector: string;
  readonly files: readonly FileEvaluation[];
}

export function evaluateFile(scored: ScoredFile, label: string): FileEvaluation {
  const { path, rows } = scored.file;
  const column = matchTagNames([label], rows.tags).get(label) ?? label;
  if (!rows.tags.includes(column)) {
    throw new InputError(
      `${path}: has no column "${label}" for --label. It has ${formatNames(rows.tags, 100)}.`,
    );
  }
  const labels = pickTags(rows, [column]).values.subarray(scored.firstRow);
  if (labels.every(Number.isNaN)) {
    throw new InputError(
      `${path}: the column "${label}" holds no label. Write 0 for healthy and 1 for faulty.`,
    );
  }
  return { file: path, ...evaluateScores(scored, labels) };
}

/** Faults in the training rows teach the model that they are healthy. */
export function faultyTrainingNotices({ file, firstRow }: ScoredFile, label: string): string[] {
  const labels = pickTags(file.rows, [label]).values.subarray(0, firstRow);
  const faulty = labels.filter(Boolean).length;
  return faulty > 0 ? [`${file.path}: ${faulty} of its training rows are labelled faulty.`] : [];
}
