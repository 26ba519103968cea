import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { namesIn, read, type Labelled } from './labelled.ts';

const caseSchema = z.object({
  source: z.string().optional(),
  context: z.array(z.string()).default([]),
  running: z.string().default(''),
  /** The size of the fault to plant in each tag. */
  planted: z.record(z.string(), z.number()).default({}),
});

/** One machine's folder: its healthy history, and what `case.json` says of it. */
export interface Machine extends z.output<typeof caseSchema> {
  readonly folder: string;
  readonly healthy: Labelled;
}

async function readMachine(folder: string): Promise<Machine> {
  const healthy = await read(folder, 'train.csv.gz');
  const given = caseSchema.parse(JSON.parse(readFileSync(join(folder, 'case.json'), 'utf8')));
  return { ...given, folder, healthy };
}

export const readMachines = (parent: string): Promise<Machine[]> =>
  Promise.all(
    namesIn(parent)
      .map((name) => join(parent, name))
      .filter((folder) => existsSync(join(folder, 'case.json')))
      .map(readMachine),
  );

export const settingsOf = ({ context, running }: Machine, isNamed: boolean): object => ({
  contextTags: isNamed ? context : [],
  running: { condition: running },
});
