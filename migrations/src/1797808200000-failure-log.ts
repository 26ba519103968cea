import type { MigrationInterface, QueryRunner } from 'typeorm';

export class FailureLog1797808200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE failure_log (
        id uuid PRIMARY KEY DEFAULT gen_random_uuid(), asset_id uuid NOT NULL REFERENCES assets, kind text NOT NULL,
        time timestamptz(3) NOT NULL, first_signs_at timestamptz(3), back_in_service_at timestamptz(3),
        description text NOT NULL, file_name text, revision integer NOT NULL DEFAULT 0, created_by text NOT NULL,
        created_at timestamptz(3) NOT NULL DEFAULT clock_timestamp(), UNIQUE (asset_id, kind, time))`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE failure_log');
  }
}
