import type { Findings } from '../analysis/findings.ts';
import { formatCount, formatPercent } from '../text/format.ts';
import { describeCounts } from '../text/phrases.ts';
import { type Html, html, noteList } from './html.ts';
import { modelSection } from './model-section.ts';
import { style } from './style.ts';

/** With more files than this, each starts folded. */
const MOST_OPEN = 3;

function tiles(all: readonly Findings[]): Html {
  const total = (count: (findings: Findings) => number): number =>
    all.reduce((sum, each) => sum + count(each), 0);
  const scoredRows = total((each) => each.scoredRows);
  const figures = [
    ['Incidents', formatCount(total((each) => each.incidents.length))],
    ['Rows scored', formatCount(scoredRows)],
    ['Rows in alarm', formatPercent(total((each) => each.alarmRows) / scoredRows)],
    ['Detector', all[0].training.model.detector.id],
  ];
  return html`<div class="tiles">
    ${figures.map(([name, figure]) => html`<div><span class="quiet">${name}</span><b>${figure}</b></div>`)}
  </div>`;
}

/** One page that needs no script and no network. `sections` has an entry for each of `all`. */
export function reportPage(
  all: readonly Findings[],
  sections: readonly Html[],
  notices: readonly string[],
  zone: string | undefined,
): string {
  const card = (title: string, aside: string, body: Html): Html =>
    html`<details class="card" ${all.length <= MOST_OPEN && 'open'}>
      <summary>
        <h2>${title}</h2>
        <span class="quiet">${aside}</span>
      </summary>
      ${body}
    </details>`;
  const trainings = [...new Set(all.map(({ training }) => training))];
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>Prodrome report: ${all.length === 1 ? all[0].path : formatCount(all.length, 'file')}</title>
        ${style}
      </head>
      <body>
        <main>
          <h1>Prodrome report</h1>
          ${tiles(all)} ${noteList(notices)}
          ${all.map((findings, at) => card(findings.path, describeCounts(findings), sections[at]))}
          ${trainings.map((each) => card('Model', trainings.length > 1 ? each.source : '', modelSection(each, zone)))}
        </main>
      </body>
    </html>`.markup;
}
