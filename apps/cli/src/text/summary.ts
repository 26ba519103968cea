import { type Findings, type Incident, leadingTags, longestIncidents } from '../analysis/findings.ts';
import type { Training } from '../analysis/training.ts';
import { type Clock, clockOf } from './clock.ts';
import { formatChange, formatCount, formatTable, printable } from './format.ts';
import * as phrases from './phrases.ts';

const MOST_INCIDENTS = 5;
const MOST_TAGS = 3;
const MOST_NOTES = 8;
const MOST_SUSPECTS = 2;

const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

export const joinLines = (lines: readonly string[]): string => lines.map(printable).join('\n');

export function noteLines(notes: readonly string[]): string[] {
  const rest = notes.length - MOST_NOTES;
  const shown = notes.slice(0, MOST_NOTES).map((note) => `Note: ${note}`);
  return rest > 0 ? [...shown, `${formatCount(rest, 'more note')}: see --report or --json.`] : shown;
}

export function trainingLines(training: Training, zone: string | undefined): string[] {
  const notes = noteLines(phrases.trainingNotes(training, zone, MOST_SUSPECTS));
  return [
    `Model: ${phrases.describeTraining(training)}`,
    ...indent([phrases.describeCalls(training), ...notes]),
  ];
}

export function sensitivityLines(training: Training): string[] {
  const { sensitivity } = training.model.report;
  if (!sensitivity) return [];
  const { headings, cellsOf } = phrases.sensitivityCells(training);
  const table = formatTable(
    [['Tag', ...headings], ...sensitivity.tags.map(({ tag }) => [tag, ...cellsOf(tag)])],
    1 + headings.length,
  );
  return ['', 'The smallest changes that raise an alarm:', ...indent(table)];
}

function incidentLines(incident: Incident, { units }: Findings, clock: Clock): string[] {
  const tags = leadingTags(incident, MOST_TAGS).map((each) => [
    each.tag,
    phrases.describeMove(each),
    formatChange(each.deviation, units.get(each.tag)),
    `${Math.round(100 * each.share)}%`,
    phrases.describeTimeToLimit(each, units.get(each.tag), clock),
  ]);
  return [
    `${phrases.nameOfIncident(incident)} ${phrases.describeWhen(incident, clock)}`,
    ...indent([phrases.describeVerdict(incident), ...(tags.length > 0 ? formatTable(tags, 5) : [])]),
  ];
}

function fileLines(findings: Findings, zone: string | undefined): string[] {
  const clock = clockOf(findings.hasTime, zone);
  const shown = longestIncidents(findings.incidents, MOST_INCIDENTS);
  const rest = findings.incidents.length - shown.length;
  return [
    `${findings.path}: ${phrases.describeCounts(findings)}`,
    ...indent([
      ...noteLines(phrases.fileNotes(findings, clock)),
      ...shown.flatMap((incident) => incidentLines(incident, findings, clock)),
      ...(rest > 0 ? [`${formatCount(rest, 'shorter incident')}: see --report or --json.`] : []),
    ]),
  ];
}

/** Each model once, followed by the files that it scored. */
export function summarise(
  all: readonly Findings[],
  notices: readonly string[],
  zone: string | undefined,
): string {
  const blocks = all.flatMap((findings, at) => [
    findings.training === all[at - 1]?.training ? [] : trainingLines(findings.training, zone),
    fileLines(findings, zone),
  ]);
  return [...blocks, noteLines(notices)]
    .filter((block) => block.length > 0)
    .map(joinLines)
    .join('\n\n');
}
