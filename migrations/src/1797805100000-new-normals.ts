import type { MigrationInterface, QueryRunner } from 'typeorm';

export class NewNormals1797805100000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE new_normals (
        id uuid PRIMARY KEY DEFAULT gen_random_uuid(), model_id uuid NOT NULL REFERENCES models,
        asset_id uuid NOT NULL REFERENCES assets, incident_id uuid REFERENCES incidents, "from" timestamptz(3) NOT NULL,
        collect_ms double precision NOT NULL, reason text NOT NULL, status text NOT NULL, try_at timestamptz(3),
        running_ms double precision NOT NULL DEFAULT 0, finding text NOT NULL DEFAULT '', proof jsonb,
        version_id uuid REFERENCES versions, created_by text NOT NULL,
        created_at timestamptz(3) NOT NULL DEFAULT clock_timestamp());
      CREATE INDEX ON new_normals (model_id, created_at);
      CREATE INDEX ON new_normals (incident_id);
      CREATE INDEX ON new_normals (try_at) WHERE try_at IS NOT NULL`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE new_normals');
  }
}
