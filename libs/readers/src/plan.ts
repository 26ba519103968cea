import { findLayout } from './layout/find-layout.ts';
import { readHeadRows, type HeadRow } from './layout/head.ts';
import { keyColumnsOf, type Layout } from './layout/layout.ts';
import type { ReadOptions, ReadRequest } from './options.ts';
import { FileProblem, listed, NoTable, quoted } from './problem.ts';
import type { Source } from './source/row.ts';
import { Survey, type Findings } from './survey/survey.ts';

/** A table that has been understood, and whose samples are ready to be read. */
export interface Plan {
  readonly request: ReadRequest;
  readonly options: ReadOptions;
  readonly source: Source;
  readonly layout: Layout;
  readonly findings: Findings;
  /** Where the findings are a guess from the first rows: the survey to check them, which goes along with the reading. */
  readonly check?: Survey;
}

/** One table of a file, and how its tags are named among the others. */
export interface Part {
  readonly plan: Plan;
  /** Its path, in an archive of several. */
  readonly member?: string;
  /** The machine or component that its place in the archive names. */
  readonly prefix?: string;
  /** Its share of the file. */
  readonly share: number;
}

/** A sheet with fewer rows than this may be a cover: a list of revisions, or a period's start and end. */
const COVER_ROWS = 30;

/**
 * Plans a file's table. `sources` are a workbook's sheets, or else one. `file` names a tag that has no name.
 * With `mayGuess`, a text table whose rows name their tags, and so would be surveyed to its end, is planned by its head.
 */
export async function planTable(
  sources: readonly Source[],
  file: string,
  options: ReadOptions,
  request: ReadRequest,
  mayGuess = false,
): Promise<Plan> {
  const { source, head } = await chooseSheet(sources, file, options, request);
  const others = listed(source.sheets.filter((name) => name !== source.sheet).map(quoted));
  try {
    const plan = await survey(source, head, file, options, request, mayGuess);
    if (others === '' || options.sheet !== undefined) return plan;
    const notice = `Only sheet ${quoted(source.sheet ?? '')} was read, not ${others}. To read another, set the sheet (--sheet).`;
    return { ...plan, layout: { ...plan.layout, notices: [notice, ...plan.layout.notices] } };
  } catch (error) {
    if (error instanceof FileProblem && others !== '')
      error.message += ` That is sheet ${quoted(source.sheet ?? '')}; to read ${others} instead, set the sheet (--sheet).`;
    throw error;
  }
}

/** The first sheet, unless it is a cover and a later one holds readings with times. */
async function chooseSheet(
  sources: readonly Source[],
  file: string,
  options: ReadOptions,
  request: ReadRequest,
): Promise<{ source: Source; head: HeadRow[] }> {
  let chosen: { source: Source; head: HeadRow[]; worth: number } | undefined;
  for (const source of sources) {
    request.signal?.throwIfAborted();
    const head = await readHeadRows(source);
    if (sources.length === 1) return { source, head };
    const worth = worthOf(head, file, options);
    if (!chosen || worth > 2 * chosen.worth) chosen = { source, head, worth };
    if (chosen.worth >= COVER_ROWS) break;
  }
  if (!chosen) throw new FileProblem('the workbook has no sheet of cells.');
  return chosen;
}

/** A sheet's rows of readings with times. Figures without times count only against other such. */
function worthOf(head: readonly HeadRow[], file: string, options: ReadOptions): number {
  try {
    const { timeSources, firstDataLine } = findLayout(head, file, options);
    const rows = head.filter(({ line }) => line >= firstDataLine).length;
    return timeSources.length > 0 ? rows : rows / 10_000;
  } catch (error) {
    if (!(error instanceof FileProblem)) throw error;
    // A fault in the sheet of readings is to be reported, not passed over.
    return error instanceof NoTable ? 0 : head.filter(({ kinds }) => kinds.includes('number')).length;
  }
}

/** Starts again whenever the rows show another column to name machines. */
async function survey(
  source: Source,
  head: readonly HeadRow[],
  file: string,
  options: ReadOptions,
  request: ReadRequest,
  mayGuess: boolean,
): Promise<Plan> {
  // Parquet's names are never data, however much they look like figures.
  const settled = source.type === 'parquet' ? { ...options, headerLine: 1 } : options;
  for (const proven: number[] = []; ;) {
    const layout = findLayout(head, file, settled, proven);
    const pass = new Survey(layout, options);
    const newKey = (): number | undefined =>
      [pass.hiddenKey].find((column) => column !== undefined && !proven.includes(column));
    const guesses = mayGuess && source.type === 'text' && keyColumnsOf(layout).length > 0;
    let check: Survey | undefined;
    for await (const done of source.scan((row) => pass.visit(row))) {
      request.signal?.throwIfAborted();
      // Any row of a sheet may show that dates were swapped as it was filled.
      if ((pass.isSettled && source.type !== 'xlsx') || newKey() !== undefined) break;
      if (guesses && done < 1) check = new Survey(layout, options);
      if (check) break;
      request.onProgress?.(done);
    }
    const key = newKey();
    if (key === undefined)
      return { request, options, source, layout, findings: pass.conclude(source, request.knownTags), check };
    proven.push(key);
  }
}
