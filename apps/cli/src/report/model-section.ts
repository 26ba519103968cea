import type { Training } from '../analysis/training.ts';
import { formatChange, formatNumber } from '../text/format.ts';
import { describeCalls, describeTraining, sensitivityCells, trainingNotes } from '../text/phrases.ts';
import { type Html, html, noteList, table } from './html.ts';

function tagTable(training: Training): Html {
  const { headings, cellsOf } = sensitivityCells(training);
  const rows = training.model.report.tags.map(({ tag, role, min, max, band, harmful = 'both' }) => {
    const [unit, cells] = [training.units.get(tag), cellsOf(tag)];
    return [
      html`${tag} <span class="quiet">${role !== 'watched' && role}</span>`,
      role === 'watched' && (harmful === 'both' ? 'high or low' : harmful),
      min !== null && max !== null && `${formatNumber(min)} to ${formatNumber(max)} ${unit ?? ''}`,
      band !== null && `${formatChange(band.low, null)} to ${formatChange(band.high, unit)}`,
      ...headings.map((_, column) => cells.at(column) ?? ''),
    ];
  });
  return table(['Tag', 'Harmful when', 'Trained range', 'Healthy change from expected', ...headings], rows);
}

export function modelSection(training: Training, zone: string | undefined): Html {
  const { params, settings, detector, report } = training.model;
  return html`<p>${describeTraining(training)}.</p>
    <p>${describeCalls(training)}</p>
    ${noteList(trainingNotes(training, zone, Infinity))}
    <h3>Tags${report.sensitivity !== null && ' and sensitivity'}</h3>
    ${report.sensitivity !== null && html`<p class="quiet">The smallest change in one tag that raises an alarm: as a sudden step, and as a steady drift.</p>`}
    ${tagTable(training)}
    <details>
      <summary>Parameters and settings</summary>
      <pre>${JSON.stringify({ detector, params, settings }, null, 2)}</pre>
    </details>`;
}
