import type { Training } from '../analysis/training.ts';
import { clockOf } from '../text/clock.ts';
import { formatChange, formatNumber } from '../text/format.ts';
import { describeCaught, describeFalseAlarms, describeTraining, trainingNotes } from '../text/phrases.ts';
import { type Html, html, noteList, table } from './html.ts';

function tagTable({ model, units, hasTime }: Training): Html {
  const { tags, sensitivity } = model.report;
  const clock = clockOf(hasTime);
  const rows = tags.map(({ tag, role, min, max, band }) => {
    const unit = units.get(tag);
    const caught = sensitivity?.tags.find((each) => each.tag === tag);
    const changes = sensitivity ? (['stepUp', 'stepDown', 'drift'] as const) : [];
    return [
      html`${tag} <span class="quiet">${role !== 'watched' && role}</span>`,
      min !== null && max !== null && `${formatNumber(min)} to ${formatNumber(max)} ${unit ?? ''}`,
      band !== null && `${formatChange(band.low, null)} to ${formatChange(band.high, unit)}`,
      ...changes.map((change) => caught && describeCaught(caught[change], unit, clock)),
    ];
  });
  const changeHeadings = sensitivity ? ['Step up caught', 'Step down caught', 'Drift caught'] : [];
  return table(['Tag', 'Trained range', 'Healthy change from expected', ...changeHeadings], rows);
}

export function modelSection(training: Training, zone: string | undefined): Html {
  const { params, settings, detector, report } = training.model;
  return html`<p>${describeTraining(training)}.</p>
    <p>${describeFalseAlarms(training)}</p>
    ${noteList(trainingNotes(training, zone, Infinity))}
    <h3>Tags${report.sensitivity !== null && ' and sensitivity'}</h3>
    ${report.sensitivity !== null && html`<p class="quiet">The smallest changes that raised an alarm when they were added, one tag at a time, to healthy rows.</p>`}
    ${tagTable(training)}
    <details>
      <summary>Parameters and settings</summary>
      <pre>${JSON.stringify({ detector, params, settings }, null, 2)}</pre>
    </details>`;
}
