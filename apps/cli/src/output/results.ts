import { type Findings, findingsOf } from '../analysis/findings.ts';
import type { ScoredFile } from '../analysis/scoring.ts';
import { fileSection } from '../report/file-section.ts';
import type { Html } from '../report/html.ts';
import { reportPage } from '../report/page.ts';
import type { TaskContext } from '../supervisor/messages.ts';
import { summarise } from '../text/summary.ts';
import { writeDraft } from './destination.ts';
import { SCORES_HEADER, scoreLines } from './scores-csv.ts';
import { summaryJson } from './summary-json.ts';

/** Takes scored files one at a time, and writes --out and --report where they were asked for. */
export class Results {
  private readonly findings: Findings[] = [];
  private readonly sections: Html[] = [];
  private readonly context: TaskContext;
  private readonly zone: string | undefined;

  constructor(context: TaskContext, zone: string | undefined) {
    this.context = context;
    this.zone = zone;
  }

  add(scored: ScoredFile): void {
    const findings = findingsOf(scored);
    const out = this.context.destination('--out');
    if (out) {
      if (this.findings.length === 0) writeDraft(out, SCORES_HEADER);
      for (const piece of scoreLines(scored)) writeDraft(out, piece);
    }
    if (this.context.destination('--report')) this.sections.push(fileSection(scored, findings, this.zone));
    this.findings.push(findings);
  }

  finish(notices: readonly string[]): void {
    const report = this.context.destination('--report');
    if (report) writeDraft(report, reportPage(this.findings, this.sections, notices, this.zone));
  }

  summary(notices: readonly string[], asJson: boolean | undefined): string {
    if (asJson) return JSON.stringify(summaryJson(this.findings, notices), null, 2);
    return summarise(this.findings, notices, this.zone);
  }
}
