import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { createDatabase, sql } from '../../apps/server/test/postgres.ts';
import { prodrome } from '../../apps/server/test/server.ts';
import { dropDatabase } from './database.ts';
import { untilAcknowledged } from './retry.ts';
import type { Site } from './site.ts';

interface Extent {
  id: string;
  last: Date;
  count: number;
}

/** For each table of rows: its key, and the record that says how far the rows go. */
const SERIES = {
  samples: {
    key: 'tag_id',
    type: 'int4',
    // Messages that come again may fill a gap behind the newest.
    extents: `SELECT id, last_sample_at AS last FROM tags WHERE name NOT LIKE 'drill/%'`,
  },
  scores: {
    key: 'version_id',
    type: 'uuid',
    extents: 'SELECT version_id AS id, watermark AS last FROM watches',
  },
};

/** A backup that loses its connection may fail, and is made again. One that finds rows missing fails the round. */
export async function backUp(site: Site): Promise<string> {
  const file = join(site.folder, 'backup');
  const { code, output } = await untilAcknowledged(async () => {
    const outcome = await prodrome(site.database.url(), 'backup', file);
    if (outcome.code !== 0 && !/were read/.test(outcome.output)) throw new Error(outcome.output);
    return outcome;
  });
  assert.equal(code, 0, output);
  return file;
}

/** Restores it. It must hold every sample and score that the site has, up to where its own records say they reach. */
export async function checkBackup(site: Site, file: string, tag: string): Promise<void> {
  const restored = await createDatabase(site.database.url());
  try {
    const { code, output } = await prodrome(restored, 'restore', file);
    assert.equal(code, 0, output);
    assert.equal(
      (await sql(restored, 'SELECT FROM tags WHERE name = $1', [tag])).length,
      1,
      'The backup is too old.',
    );
    for (const [table, { key, type, extents }] of Object.entries(SERIES)) {
      const held: Extent[] = await sql(
        restored,
        `SELECT id, last, (SELECT count(*)::int4 FROM ${table} WHERE ${key} = id) FROM (${extents}) extent ORDER BY id`,
      );
      const due = await site.sql<Extent>(
        `SELECT id, last, (SELECT count(*)::int4 FROM ${table} WHERE ${key} = id AND time <= last)
         FROM unnest($1::${type}[], $2::timestamptz[]) AS extent(id, last) ORDER BY id`,
        [held.map(({ id }) => id), held.map(({ last }) => last)],
      );
      assert.deepEqual(held, due, `The backup lacks ${table}.`);
    }
  } finally {
    await dropDatabase(site.database.url(), restored);
    rmSync(file);
  }
}
