import type { ReadOptions, ReadRequest } from '../options.ts';
import { planTable, type Part } from '../plan.ts';
import { FileProblem, inMember, listed, noSuchMachine, NoTable, quoted } from '../problem.ts';
import { openEntry } from '../source/open-source.ts';
import type { ZipEntry } from '../source/zip.ts';
import { tagKey } from '../tag-names.ts';
import { isClutter, isPaper, machineFolders, subjectOf, tagOfMember } from './member-names.ts';
import { areDifferentMachines } from './parallel-files.ts';

const MAX_MEMBERS = 10_000;
const MAX_HELD_BYTES = 256 << 20;

export interface PlannedFile {
  readonly parts: readonly Part[];
  /** Those that an archive's folders or files name. */
  readonly machines: readonly string[];
  readonly notices: readonly string[];
}

/** Plans an archive's tables, in the order of their names. */
export async function planArchive(
  all: readonly ZipEntry[],
  file: string,
  options: ReadOptions,
  request: ReadRequest,
): Promise<PlannedFile> {
  const files = chooseFiles(all, options.member);
  const entries = files.length > 1 ? files.filter(({ name }) => !isPaper(name)) : files;
  const total = entries.reduce((sum, { size }) => sum + size, 0) || 1;
  let [held, before] = [0, 0];
  const reserve = (bytes: number): void => {
    if ((held += bytes) > MAX_HELD_BYTES)
      throw new FileProblem('the archive holds over 256 MB of workbooks and Parquet files. Unpack it first.');
  };
  const parts: Part[] = [];
  for (const entry of entries) {
    const [share, start] = [entry.size / total, before];
    before += share;
    const onProgress = (done: number): void => request.onProgress?.(start + share * done);
    const name = files.length === 1 && options.member === undefined ? file : tagOfMember(entry.name) || file;
    try {
      const plan = await planTable(await openEntry(entry, options, reserve), name, options, {
        ...request,
        onProgress,
      });
      if (entries.length === 1 || plan.layout.timeSources.length > 0)
        parts.push({ plan, share, member: entry.name });
    } catch (error) {
      if (!(error instanceof NoTable) || entries.length === 1)
        throw files.length > 1 ? inMember(entry.name, error) : error;
    }
  }
  const read = new Set(parts.map(({ member }) => member));
  const leftOut = listed(files.filter(({ name }) => !read.has(name)).map(({ name }) => quoted(name)));
  if (parts.length === 0)
    throw new FileProblem(
      files.length === 0
        ? 'the archive is empty.'
        : `none of the archive's files holds readings with times: ${leftOut}. To read one by itself, name it (--member).`,
    );
  const notices = leftOut === '' ? [] : [`Left out, as holding no readings with times: ${leftOut}.`];
  if (files.length === 1) return { parts: [{ ...parts[0], member: undefined }], machines: [], notices };
  return nameMachines(parts, options.machine, notices);
}

function chooseFiles(all: readonly ZipEntry[], member: string | undefined): ZipEntry[] {
  const files = all.filter(({ name }) => !isClutter(name));
  if (files.length > MAX_MEMBERS) throw new FileProblem('the archive holds over 10,000 files. Split it.');
  const wanted = `/${member?.replaceAll('\\', '/').replace(/^\/|\/$/g, '')}/`.toLowerCase();
  const chosen = files.filter(
    ({ name }) => member === undefined || `/${name}/`.toLowerCase().includes(wanted),
  );
  if (member !== undefined && chosen.length === 0)
    throw new FileProblem(
      `there is no file or folder ${quoted(member)}. The archive holds ${listed(
        files.map(({ name }) => quoted(name)),
        20,
      )}.`,
    );
  const { compare } = new Intl.Collator('en', { numeric: true });
  return chosen.sort((a, b) => compare(a.name, b.name));
}

/** Tags take the name of their folder and, where files in one folder are of different machines, of their file. */
async function nameMachines(
  parts: readonly Part[],
  wanted: string | undefined,
  notices: readonly string[],
): Promise<PlannedFile> {
  const folders = machineFolders(parts.map(({ member = '' }) => member));
  const paths = new Map(parts.map((part, at) => [part, folders[at]]));
  for (const siblings of Map.groupBy(parts, (_, at) => folders[at].join('/')).values()) {
    if (!(await areDifferentMachines(siblings))) continue;
    for (const part of siblings) paths.get(part)?.push(...[subjectOf(part.member ?? '')].filter(Boolean));
  }
  const machines = [...new Set([...paths.values()].flatMap((path) => path.slice(0, 1)))];
  if (machines.length === 0) return { parts, machines, notices };
  if (wanted === undefined) {
    const named = [...paths].map(([part, path]) => ({ ...part, prefix: path.join('.') }));
    return {
      parts: named,
      machines,
      notices: [...notices, `Tags are named after their folder or file: ${listed(machines.map(quoted))}.`],
    };
  }
  const chosen = [...paths].filter(([, [machine = '']]) => tagKey(machine) === tagKey(wanted));
  if (chosen.length === 0) throw noSuchMachine(wanted, machines);
  const total = chosen.reduce((sum, [{ share }]) => sum + share, 0);
  const named = chosen.map(([{ plan, member, share }, path]) => ({
    plan: { ...plan, options: { ...plan.options, machine: undefined } },
    member,
    share: share / total,
    prefix: path.slice(1).join('.'),
  }));
  return { parts: named, machines, notices };
}
