import type { Evaluation } from '@prodrome/engine';
import type { DetectorEvaluation } from '../analysis/evaluation.ts';
import type { Clock } from './clock.ts';
import { formatCount, formatNumber, formatPercent, formatTable } from './format.ts';
import { joinLines, noteLines } from './summary.ts';

const HEADINGS = [
  'Detected',
  'False',
  'Precision',
  'F1',
  'Caught',
  'Median delay',
  'False incidents',
  'Per month',
];

function cells(each: Evaluation, clock: Clock): string[] {
  return [
    formatPercent(each.detectionRate),
    formatPercent(each.falseAlarmRate),
    formatPercent(each.precision),
    each.f1?.toFixed(2) ?? '-',
    `${each.incidentsCaught} of ${each.incidents}`,
    each.medianDelayMs === null ? '-' : clock.length(each.medianDelayMs),
    formatCount(each.falseIncidents),
    formatNumber(each.falseIncidentsPerMonth ?? NaN),
  ];
}

/** Detectors side by side; for a single one, its files first. */
export function summariseEvaluations(
  all: readonly DetectorEvaluation[],
  notices: readonly string[],
  clock: Clock,
): string {
  const [first] = all;
  const files = all.length === 1 && first.files.length > 1 ? first.files : [];
  const table = formatTable([
    [files.length > 0 ? 'File' : 'Detector', ...HEADINGS],
    ...files.map((each) => [each.file, ...cells(each, clock)]),
    ...all.map((each) => [
      files.length > 0 ? `All, with ${each.detector}` : each.detector,
      ...cells(each, clock),
    ]),
  ]);
  const faulty = formatCount(first.truePositives + first.falseNegatives);
  const healthy = formatCount(first.falsePositives + first.trueNegatives);
  const left =
    first.rowsLeftOut > 0
      ? ` Left out: ${formatCount(first.rowsLeftOut, 'row')} unlabelled or not judged.`
      : '';
  const key = `Detected and False are the shares in alarm of ${faulty} faulty and ${healthy} healthy rows.${left}`;
  return joinLines([...table, '', key, ...noteLines(notices)]);
}
