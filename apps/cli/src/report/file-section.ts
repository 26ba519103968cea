import { ROW_STATUSES } from '@prodrome/engine';
import { type Findings, type Incident, leadingTags, longestIncidents } from '../analysis/findings.ts';
import type { ScoredFile } from '../analysis/scoring.ts';
import { type Clock, clockOf } from '../text/clock.ts';
import { formatChange, formatCount } from '../text/format.ts';
import {
  describeTimeToLimit,
  describeVerdict,
  describeWhen,
  fileNotes,
  nameOfIncident,
} from '../text/phrases.ts';
import { type Html, html, noteList, table } from './html.ts';
import { type Line, type Plot, drawPlot } from './plot.ts';

const MOST_INCIDENTS = 200;
const PLOTTED_INCIDENTS = 5;
const LISTED_TAGS = 5;
const PLOTTED_TAGS = 2;
/** An incident's plots reach at least this far to each side of it. */
const LEAD_ROWS = 60;

interface View {
  readonly scored: ScoredFile;
  readonly clock: Clock;
  readonly shades: Plot['shades'];
}

function shadesOf({ times, status, alarms, training }: ScoredFile): Plot['shades'] {
  const idle: { from: number; to: number; kind: string }[] = [];
  const isJudged = (row: number): boolean =>
    ['ok', 'degraded', training.model.judgesTags && 'outside-range'].includes(ROW_STATUSES[status[row]]);
  for (let row = 0; row < times.length; row++) {
    if (isJudged(row)) continue;
    if (row === 0 || isJudged(row - 1)) idle.push({ from: times[row], to: times[row], kind: 'idle' });
    idle[idle.length - 1].to = times[row];
  }
  return [
    ...idle,
    ...alarms.map(({ start, lastAlarmAt, level }) => ({ from: start, to: lastAlarmAt, kind: level })),
  ];
}

/** Draws the scored rows from `start` up to `end`. */
function plotRows(
  view: View,
  plot: Pick<Plot, 'label' | 'size' | 'lines' | 'logFloor'>,
  start = 0,
  end = Infinity,
): Html {
  const times = view.scored.times.subarray(start, end);
  const [first, last] = [times[0], times[times.length - 1]];
  return drawPlot({
    ...plot,
    times,
    clock: view.clock,
    gapMs: Math.max(view.scored.training.model.gapMs, (3 * (last - first)) / times.length),
    lines: plot.lines.map(({ kind, valueAt }) => ({ kind, valueAt: (row) => valueAt(start + row) })),
    shades: view.shades
      .filter(({ from, to }) => to >= first && from <= last)
      .map(({ from, to, kind }) => ({ kind, from: Math.max(from, first), to: Math.min(to, last) })),
  });
}

function tagFigure(view: View, tag: string, start?: number, end?: number): Html {
  const { file, training, firstRow, expected } = view.scored;
  const { tags, profiles } = training.model;
  const [column, position] = [file.rows.tags.indexOf(tag), tags.indexOf(tag)];
  const { role } = profiles[position];
  const lines: Line[] = [];
  if (role === 'watched')
    lines.push({ kind: 'expected', valueAt: (row) => expected[row * tags.length + position] });
  if (column >= 0) {
    lines.push({
      kind: 'actual',
      valueAt: (row) => file.rows.values[(firstRow + row) * file.rows.tags.length + column],
    });
  }
  const unit = file.units.get(tag);
  const aside = [unit && !tag.includes(unit) && unit, role !== 'watched' && role].filter(Boolean).join(', ');
  return html`<figure>
    <figcaption>${tag} <span class="quiet">${aside}</span></figcaption>
    ${plotRows(view, { label: `${tag}, actual and expected`, size: 'small', lines }, start, end)}
  </figure>`;
}

function incidentCard(view: View, incident: Incident, isPlotted: boolean): Html {
  const { file, firstRow } = view.scored;
  const lead = Math.max(LEAD_ROWS, incident.lastRow - incident.startRow);
  const [start, end] = [Math.max(0, incident.startRow - firstRow - lead), incident.lastRow - firstRow + lead];
  const rows = leadingTags(incident, LISTED_TAGS).map((each) => {
    const percent = Math.round(100 * each.share);
    const unit = file.units.get(each.tag);
    return [
      each.tag,
      each.isRestless ? '↕ restless' : each.direction === 'high' ? '▲ high' : '▼ low',
      html`${formatChange(each.deviation, unit)}
        <span class="quiet">${describeTimeToLimit(each, unit, view.clock)}</span>`,
      html`<span class="bar"><span style="width:${percent}%"></span></span> ${percent}%`,
    ];
  });
  const plotted = isPlotted ? leadingTags(incident, PLOTTED_TAGS) : [];
  return html`<details class="incident ${incident.level}" ${isPlotted && 'open'}>
    <summary><b>${nameOfIncident(incident)}</b> ${describeWhen(incident, view.clock)}</summary>
    <p>${describeVerdict(incident)}</p>
    ${table(['Tag', 'Direction', 'Mean change from expected', 'Share of the incident'], rows)}
    <div class="plots">${plotted.map(({ tag }) => tagFigure(view, tag, start, end))}</div>
  </details>`;
}

export function fileSection(scored: ScoredFile, findings: Findings, zone: string | undefined): Html {
  const { times, score, limit, training } = scored;
  const clock = clockOf(findings.hasTime, zone);
  const view = { scored, clock, shades: shadesOf(scored) };
  const listed = longestIncidents(findings.incidents, MOST_INCIDENTS);
  const plotted = longestIncidents(listed, PLOTTED_INCIDENTS);
  const rest = findings.incidents.length - listed.length;
  const lines: Line[] = [
    { kind: 'actual', valueAt: (row) => score[row] / limit[row] },
    { kind: 'limit', valueAt: () => 1 },
  ];
  const key = (kind: string, words: string): Html => html`<span><i class="key ${kind}"></i>${words}</span>`;
  return html`${noteList(fileNotes(findings, clock))}
    <figure>
      <figcaption>
        Score, in multiples of the alarm threshold
        <span class="quiet">${clock.moment(times[0])} to ${clock.moment(times[times.length - 1])}</span>
      </figcaption>
      ${plotRows(view, { label: 'Score, in multiples of the alarm threshold', size: 'wide', lines, logFloor: training.model.usualScore / training.model.limit / 3 })}
      <p class="legend">
        ${[key('actual', 'Actual'), key('expected', 'Expected'), key('limit', 'Alarm threshold')]}
        ${[key('warning', 'Warning'), key('alarm', 'Alarm'), key('idle', 'Not judged')]}
      </p>
    </figure>
    ${listed.map((incident) => incidentCard(view, incident, plotted.includes(incident)))}
    ${rest > 0 && html`<p class="quiet">And ${formatCount(rest, 'shorter incident')}, which --json lists.</p>`}
    <details>
      <summary>Each tag against its expected value (${training.model.tags.length})</summary>
      <div class="plots">${training.model.tags.map((tag) => tagFigure(view, tag))}</div>
    </details>`;
}
