import { startsWithMachine } from '../layout/column-names.ts';
import type { Part } from '../plan.ts';
import { inMember } from '../problem.ts';
import { Ledger } from '../samples/ledger.ts';
import { OverwriteTally } from '../samples/overwrites.ts';
import { SampleReader } from '../samples/sample-reader.ts';
import { tagKey } from '../tag-names.ts';
import { subjectOf } from './member-names.ts';

/**
 * Whether files that share tags' names are of different machines, and not periods or copies of one machine's history.
 * They are if their own names say so, or if they cover the same time with other values.
 */
export async function areDifferentMachines(parts: readonly Part[]): Promise<boolean> {
  const subject = ({ member = '' }: Part): string => subjectOf(member);
  const keysOf = ({ plan }: Part): string[] => [...plan.findings.kinds.keys()].map(tagKey);
  const owners = Map.groupBy(
    parts.flatMap((part) => keysOf(part).map((key) => ({ key, part }))),
    ({ key }) => key,
  );
  const rivalries = [...owners.values()]
    .map((list) => list.map(({ part }) => part))
    .filter((rivals) => new Set(rivals.map((part) => tagKey(subject(part)))).size > 1);
  const rivals = [...new Set(rivalries.flat())];
  if (rivals.length === 0) return false;
  const machines = rivals.map((part) => startsWithMachine(subject(part)));
  if (!machines.includes(undefined) && new Set(machines).size > 1) return true;

  const tally = new OverwriteTally();
  const ranges = new Map<Part, { first: number; last: number }>();
  for (const part of rivals) {
    const { source, options, request } = part.plan;
    const ledger = new Ledger(options);
    let isWatched = false;
    const reader = new SampleReader({ ...part, prefix: undefined }, ledger, {
      startRow: (time) => void (isWatched = tally.startRow(time, 0)),
      add: (tag, _time, value) => void (isWatched && tally.add(ledger.tags[tag].name, value)),
    });
    try {
      const chunks = source.scan((row) => reader.visit(row));
      while (!(await chunks.next()).done) request.signal?.throwIfAborted();
    } catch (error) {
      throw inMember(part.member, error);
    }
    ranges.set(part, { first: ledger.times.first, last: ledger.times.last });
  }
  const { agreeing, overwriting } = tally.count();
  if (agreeing > overwriting) return false;
  return rivalries.some((list) => {
    const sorted = list.flatMap((part) => ranges.get(part) ?? []).sort((a, b) => a.first - b.first);
    return sorted.slice(1).some(({ first, last }, at) => {
      const before = sorted[at];
      return Math.min(last, before.last) - first >= Math.min(last - first, before.last - before.first) / 2;
    });
  });
}
