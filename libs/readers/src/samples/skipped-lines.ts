import { counted, FileProblem, quoted, tidy } from '../problem.ts';
import type { FileSummary } from '../results.ts';
import { cellsOf, type Row } from '../source/row.ts';
import { Skip } from '../survey/row-screen.ts';

const CURES: Partial<Record<Skip, string>> = {
  [Skip.time]: 'Write times as 2024-03-31 14:05:00',
  [Skip.tag]: "Fill in the tags' names",
  [Skip.wide]:
    'Look for a missing name in the header, or for decimal commas without quotes in a file parted by commas',
};

/** More than this share of unreadable rows means that the file is misunderstood, not merely dirty. */
const TOLERATED_SHARE = 0.01;

const MAX_FOOTER_LINES = 10;

export class SkippedLines {
  private readonly byReason = new Map<Skip, { count: number; firstLine: number; example: string }>();
  private readonly delimiter: string;
  /** The latest lines that have figures and no time. Below the last readings they are totals, not damage. */
  private untimedLines: number[] = [];

  constructor(delimiter: string | null) {
    this.delimiter = delimiter ?? ', ';
  }

  add(reason: Skip, row: Row): void {
    if (reason === Skip.time && !/^\d/.test(row.text(0)))
      this.untimedLines = [...this.untimedLines.slice(1 - MAX_FOOTER_LINES), row.line];
    const tally = this.byReason.get(reason);
    if (tally) tally.count++;
    else
      this.byReason.set(reason, {
        count: 1,
        firstLine: row.line,
        example: tidy(cellsOf(row).join(this.delimiter), 120),
      });
  }

  refuseIfTooMany(goodRows: number, lastGoodLine: number): void {
    for (const [reason, { count, firstLine, example }] of this.byReason) {
      const cure = CURES[reason];
      const footers =
        reason === Skip.time ? this.untimedLines.filter((line) => line > lastGoodLine).length : 0;
      if (!cure || count - footers <= TOLERATED_SHARE * (goodRows + count)) continue;
      throw new FileProblem(
        `${reason}: ${quoted(example)} (${count.toLocaleString('en')} of ${counted(goodRows + count, 'row')}). ${cure}, or skip unreadable rows (--skip-unreadable-rows).`,
        firstLine,
      );
    }
  }

  list(): FileSummary['skipped'] {
    return [...this.byReason].map(([reason, tally]) => ({ reason, ...tally }));
  }
}
