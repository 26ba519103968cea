import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CriticalityAndMutes1797806000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE assets ADD criticality text NOT NULL DEFAULT 'medium';
      CREATE TABLE mutes (
        id uuid PRIMARY KEY DEFAULT gen_random_uuid(), tag_id integer NOT NULL REFERENCES tags ON DELETE CASCADE,
        "from" timestamptz(3) NOT NULL, until timestamptz(3), reason text NOT NULL, ended_by text,
        remind_at timestamptz(3), created_by text NOT NULL, created_at timestamptz(3) NOT NULL DEFAULT clock_timestamp());
      CREATE INDEX ON mutes (tag_id);
      CREATE INDEX ON mutes (remind_at) WHERE remind_at IS NOT NULL`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE mutes; ALTER TABLE assets DROP criticality');
  }
}
