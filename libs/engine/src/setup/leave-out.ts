import { isCounter } from '../prepare/counters.ts';
import { contextKindOf, isNamedCounter } from '../prepare/tag-names.ts';
import { findTwins } from '../quality/tag-checks.ts';
import { present, soundValues, type Column } from './columns.ts';
import type { LeaveOutProposal, UselessTag } from './proposals.ts';
import { amount, counted, percent } from './words.ts';

/** Training needs complete rows, so a tag with less than this would cost more rows than it is worth. */
const LEAST_COVERAGE = 0.5;
/** A tag has ended when it has no good value in this last share of the running time. */
const ENDED_SHARE = 0.2;
/** Only a calculation agrees this well. Two sensors on one point agree less, and check each other. */
const COPY_CORRELATION = 0.999999;

type Finding = Omit<UselessTag, 'tag'>;

function examine(
  { tag, label, values }: Column,
  runningRows: readonly number[],
  breaks: Uint8Array,
): Finding | undefined {
  const good = present(values);
  if (good.length === 0) return { cause: 'sparse', reason: 'It has no good value while the machine runs.' };
  if (good.length < LEAST_COVERAGE * runningRows.length)
    return {
      cause: 'sparse',
      reason: `It has a good value for only ${percent(good.length / runningRows.length)} of the running time.`,
    };
  const silent =
    1 - (runningRows.findLastIndex((row) => !Number.isNaN(values[row])) + 1) / runningRows.length;
  if (silent >= ENDED_SHARE)
    return {
      cause: 'ended',
      reason: `It has had no good value for the last ${percent(silent)} of the running time.`,
    };
  if (good.every((value) => value === good[0]))
    return {
      cause: 'constant',
      reason: `It stays at ${amount(good[0], label.unit)} while the machine runs.`,
    };
  if (isCounter(values, breaks, isNamedCounter(tag, label)))
    return {
      cause: 'counter',
      reason: 'It only counts up, which says how long the machine has run and not how well.',
    };
  return undefined;
}

/** The tags from which a model can learn nothing. */
export function proposeLeaveOut(
  all: readonly Column[],
  isRunning: Uint8Array,
  breaks: Uint8Array,
): LeaveOutProposal {
  const runningRows = [...isRunning.keys()].filter((row) => isRunning[row]);
  if (runningRows.length === 0) return { tags: [], reason: 'There is no running time to judge the tags by.' };
  const columns = all.map((column) => ({
    ...column,
    values: soundValues(column.values, (row) => isRunning[row] === 1),
  }));
  let findings = columns.map((column) => examine(column, runningRows, breaks));
  // When most tags only rise, the rows are a run-up.
  if (2 * findings.filter((finding) => finding?.cause === 'counter').length > columns.length)
    findings = findings.map((finding) => (finding?.cause === 'counter' ? undefined : finding));

  for (const { first, second, correlation } of findTwins(columns.map(({ values }) => values))) {
    if (Math.abs(correlation) < COPY_CORRELATION || findings[first] || findings[second]) continue;
    const [firstKind, secondKind] = [first, second].map((at) =>
      contextKindOf(columns[at].tag, columns[at].label),
    );
    const [kept, copy] = secondKind && !firstKind ? [second, first] : [first, second];
    findings[copy] = {
      cause: 'copy',
      reason: `It is a copy of ${columns[kept].tag}, and the two would vouch for each other.`,
    };
  }

  const tags = findings.flatMap((finding, at) => (finding ? [{ tag: columns[at].tag, ...finding }] : []));
  if (tags.length === columns.length)
    return {
      tags: [],
      reason: 'None of these tags has readings that vary. Choose others, or import more history.',
    };
  return {
    tags,
    reason:
      tags.length > 0
        ? `The model can learn nothing from ${counted(tags.length, 'tag')}.`
        : 'Every tag has readings that vary, and none is a counter or a copy.',
  };
}
