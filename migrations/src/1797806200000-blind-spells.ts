import type { MigrationInterface, QueryRunner } from 'typeorm';

/** A stall has been told, so it goes on as an open spell. */
const SPELLS = `
  CREATE TABLE blind_spells (
    id uuid PRIMARY KEY DEFAULT gen_random_uuid(), model_id uuid NOT NULL REFERENCES models ON DELETE CASCADE,
    asset_id uuid NOT NULL REFERENCES assets ON DELETE CASCADE, kind text NOT NULL, reason text NOT NULL,
    tag_names text[] NOT NULL DEFAULT '{}', error text, since timestamptz(3) NOT NULL, ended_at timestamptz(3),
    acknowledged_by text, created_at timestamptz(3) NOT NULL DEFAULT clock_timestamp());
  CREATE UNIQUE INDEX one_open_spell_a_kind ON blind_spells (model_id, kind) WHERE ended_at IS NULL;
  CREATE INDEX ON blind_spells (model_id);
  CREATE INDEX ON blind_spells (ended_at);
  INSERT INTO blind_spells (model_id, asset_id, kind, reason, error, since)
  SELECT model_id, asset_id, kind,
    CASE WHEN kind = 'feed' THEN 'no-samples' WHEN error IS NULL THEN 'scoring-behind' ELSE 'scoring-failed' END,
    CASE WHEN kind = 'scoring' THEN error END, coalesce(scored_at, now())
  FROM stalls JOIN watches USING (model_id) WHERE role = 'live';
  DROP TABLE stalls;`;

/** For the ranked inbox and the shift report. */
const INDEXES = `
  CREATE INDEX incidents_waiting ON incidents (asset_id) WHERE worsened OR state <> 'closed';
  CREATE INDEX incidents_ended ON incidents (ended_at);
  CREATE INDEX incident_activities_time ON incident_activities (created_at);`;

export class BlindSpells1797806200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statements of [SPELLS, INDEXES]) await runner.query(statements);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE stalls (
        model_id uuid NOT NULL REFERENCES models ON DELETE CASCADE, kind text NOT NULL, PRIMARY KEY (model_id, kind));
      INSERT INTO stalls SELECT model_id, kind FROM blind_spells WHERE ended_at IS NULL;
      DROP TABLE blind_spells;
      DROP INDEX incidents_waiting, incidents_ended, incident_activities_time`);
  }
}
