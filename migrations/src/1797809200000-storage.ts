import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Storage1797809200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE storage_settings (
        one_row boolean PRIMARY KEY DEFAULT true CHECK (one_row), keep_samples_days integer CHECK (keep_samples_days > 0),
        keep_scores_days integer CHECK (keep_scores_days > 0), disk_bytes double precision CHECK (disk_bytes > 0));
      INSERT INTO storage_settings DEFAULT VALUES;
      CREATE TABLE size_readings (hour timestamptz PRIMARY KEY, bytes double precision NOT NULL)`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE storage_settings, size_readings');
  }
}
