import type { MigrationInterface, QueryRunner } from 'typeorm';

export class HistoryCursors1797807010000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE follow_cursors (
        connector_id uuid REFERENCES connectors ON DELETE CASCADE,
        tag text,
        node_id text NOT NULL,
        read_until timestamptz(3) NOT NULL,
        newest timestamptz(3),
        is_described boolean NOT NULL DEFAULT false,
        PRIMARY KEY (connector_id, tag)
      );
      CREATE TABLE backfill_cursors (
        job_id uuid REFERENCES jobs ON DELETE CASCADE,
        tag text,
        read_until timestamptz(3) NOT NULL,
        sample_count bigint NOT NULL,
        PRIMARY KEY (job_id, tag)
      )`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE follow_cursors, backfill_cursors');
  }
}
