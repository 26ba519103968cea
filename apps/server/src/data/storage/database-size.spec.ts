import { openDatabase } from '../../../dist/platform/database/data-source.js';
import { describeWithTimescale, timescaleDatabase } from '../../../test/timescale.ts';
import { adoptTimescale } from '../timeseries/timescale.repository.ts';
import { bytesOfTables } from './database-size.repository.ts';
import { countSamplesBefore } from './expiring.repository.ts';

describeWithTimescale('sizes on TimescaleDB', () => {
  test('take in chunks, compressed chunks and the continuous aggregate', async () => {
    const store = await timescaleDatabase();
    const database = await openDatabase(store.url, 1, adoptTimescale);
    const measured = () => bytesOfTables(database.manager, ['samples', 'samples_hourly', 'marked_samples']);
    /** Found another way: TimescaleDB keeps all chunks in a schema of its own. */
    const onDisk = async () =>
      (
        await database.query(
          `SELECT sum(pg_total_relation_size(oid))::float8 AS bytes FROM pg_class WHERE relkind = 'r'
           AND (relname ~ '^(compress)?_hyper_' AND relnamespace = '_timescaledb_internal'::regnamespace OR relname IN ('samples', 'marked_samples'))`,
        )
      )[0].bytes;
    try {
      await database.query(`
        SELECT alter_job(job_id, scheduled => false) FROM timescaledb_information.jobs WHERE job_id >= 1000;
        INSERT INTO samples (tag_id, time, value)
        SELECT tag, '2024-01-01Z'::timestamptz + row * interval '1 min', random() FROM generate_series(1, 4) tag, generate_series(0, 19999) row`);
      await database.query(`CALL refresh_continuous_aggregate('samples_hourly', NULL, NULL)`);
      const plain = await measured();
      expect(plain / (await onDisk())).toBeCloseTo(1, 1);

      await database.query('CALL compress_idle_chunks(0, NULL)');
      expect(await measured()).toBeLessThan(plain / 3);
      expect((await measured()) / (await onDisk())).toBeCloseTo(1, 1);
      expect(await countSamplesBefore(database.manager, [1, 2, 3, 4], new Date('2024-01-02Z'))).toBe(
        4 * 1_440,
      );
    } finally {
      await database.destroy();
      await store.stop();
    }
  });
});
