import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Site } from './site.ts';

const HURRY_EVERY_MS = 3_000;
const JOBS = `timescaledb_information.jobs WHERE scheduled AND proc_name ~ 'compress'`;

/** TimescaleDB's version, if the site uses it. */
export async function timescaleVersion(site: Site): Promise<string | undefined> {
  const rows = await site.sql<{ version: string }>(
    `SELECT extversion AS version FROM pg_extension WHERE extname = 'timescaledb'`,
  );
  return rows.at(0)?.version;
}

/** Has the background compression start again and again while `work` runs. All the drill's samples are old enough. */
export async function whileCompressing(site: Site, work: () => Promise<void>): Promise<void> {
  const before = await lastCompressedTag(site);
  let isDone = false;
  const hurry = async (): Promise<void> => {
    for (; !isDone; await sleep(HURRY_EVERY_MS))
      await site.sql(`SELECT alter_job(job_id, next_start => now()) FROM ${JOBS}`);
  };
  await Promise.all([hurry(), work().finally(() => (isDone = true))]);
  assert.ok((await lastCompressedTag(site)) > before, 'No new samples were compressed during the round.');
}

/** Each round makes new tags, with higher ids. */
async function lastCompressedTag(site: Site): Promise<number> {
  const chunks = await site.sql<{ name: string }>(
    `SELECT attrelid::regclass::text AS name FROM pg_attribute JOIN pg_class ON oid = attrelid
     WHERE attname = 'tag_id' AND relkind = 'r' AND relname LIKE 'compress_hyper%'`,
  );
  const tags = [0];
  for (const { name } of chunks)
    tags.push((await site.sql<{ id: number }>(`SELECT coalesce(max(tag_id), 0) AS id FROM ${name}`))[0].id);
  return Math.max(...tags);
}
