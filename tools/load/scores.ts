import { eventually } from '../../apps/server/test/api.ts';
import type { TestServer } from '../../apps/server/test/server.ts';
import { SPIKE, medianMs } from './chart.ts';
import { startFleet } from './live-fleet.ts';
import { FIRST_TAGS, TAGS } from './machines.ts';
import { type Figure, whole } from './measure.ts';
import { usesTimescale } from './timescale.ts';

const [MACHINES, ROWS, YEAR_ROWS] = [20, 7_200, 525_600];
const CHARTED_TAGS = [2, 7, 12, 17].map((tag) => FIRST_TAGS[tag]);

/** Tables with their indexes. The scores are stored again in time order first, as a live fleet lays them down. */
async function disk(server: TestServer): Promise<Figure> {
  const { sql } = server;
  const isTimescale = await usesTimescale(server);
  await sql(`CREATE TABLE copy AS TABLE scores; TRUNCATE scores;
             INSERT INTO scores SELECT * FROM copy ORDER BY time; DROP TABLE copy`);
  const perScore = async (size: string): Promise<string> =>
    whole((await sql(`SELECT ${size}::float8 / count(*) AS bytes FROM scores`))[0].bytes);
  const size = isTimescale ? `hypertable_size('scores')` : `pg_total_relation_size('scores')`;
  let measured = `${await perScore(size)} bytes`;
  if (isTimescale) {
    await sql(`SELECT compress_chunk(chunk) FROM show_chunks('scores') chunk`);
    measured += `; ${await perScore(size)} compressed`;
  }
  measured += `; its hourly summary ${await perScore(`pg_total_relation_size('scores_hourly')`)} more`;
  return { work: `Disk for a score of ${TAGS} tags`, measured, target: '250; 100 compressed' };
}

/** One machine's scores are repeated to fill a year: only reading them is measured. */
async function chart({ api, sql }: TestServer): Promise<Figure> {
  const [{ key }] = await sql('SELECT key FROM fleet WHERE n = 0');
  await sql(`
    BEGIN;
    SELECT FROM watches FOR UPDATE;
    TRUNCATE scores_hourly;
    INSERT INTO scores (version_id, time, score, "limit", exceeds, alarm, status, top_tag, tag_status, packed)
    SELECT version_id, time - n * interval '${ROWS} min', CASE WHEN n = 40 AND random() < 0.01 THEN ${SPIKE} ELSE score END,
           "limit", exceeds, alarm, status, top_tag, tag_status, packed
    FROM scores, generate_series(1, ${YEAR_ROWS / ROWS - 1}) n WHERE version_id = '${key}' ORDER BY 2;
    COMMIT`);
  await sql('VACUUM ANALYZE scores');
  await eventually(
    async () =>
      (await sql('SELECT FROM scores_hourly WHERE version_id = $1', [key])).length >= YEAR_ROWS / 60,
  );
  const tags = CHARTED_TAGS.map((tag) => `&tags=${tag}`).join('');
  const draw = async (): Promise<number[]> => (await api.get(`scores/chart?versionId=${key}${tags}`)).score;
  const summarised = await medianMs(draw);
  await sql('DELETE FROM watches; TRUNCATE scores_hourly');
  return {
    work: `A chart of a year's scores at 1 min, with ${CHARTED_TAGS.length} of ${TAGS} tags against expected`,
    measured: `${summarised} (${await medianMs(draw)} before its hourly summary is made)`,
    target: '300 ms (500 ms)',
  };
}

export async function scores(server: TestServer): Promise<Figure[]> {
  const fleet = await startFleet(server, MACHINES, ROWS);
  await fleet.round({ rows: ROWS });
  await eventually(
    async () => (await server.sql('SELECT FROM scores_hourly')).length >= (MACHINES * ROWS) / 60,
  );
  return [await disk(server), await chart(server)];
}
