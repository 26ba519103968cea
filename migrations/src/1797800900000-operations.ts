import type { MigrationInterface, QueryRunner } from 'typeorm';

const ID = 'id uuid PRIMARY KEY DEFAULT gen_random_uuid()';
const CREATED = 'created_at timestamptz(3) NOT NULL DEFAULT clock_timestamp()';

const NOTIFICATIONS = `
  CREATE TABLE destinations (
    ${ID}, name text NOT NULL UNIQUE, url text, recipients text[] NOT NULL, sealed_secret text,
    asset_id uuid REFERENCES assets ON DELETE CASCADE, min_level text NOT NULL, events text[] NOT NULL,
    include_history boolean NOT NULL, enabled boolean NOT NULL, ${CREATED});
  CREATE TABLE deliveries (
    ${ID}, destination_id uuid NOT NULL REFERENCES destinations ON DELETE CASCADE, message json NOT NULL,
    status text NOT NULL DEFAULT 'pending', tries_left integer NOT NULL, attempts jsonb NOT NULL DEFAULT '[]',
    next_attempt_at timestamptz(3) NOT NULL DEFAULT now(), ${CREATED});
  CREATE INDEX ON deliveries (destination_id, created_at);
  CREATE INDEX ON deliveries (next_attempt_at) WHERE status = 'pending';
  CREATE TABLE stalls (
    model_id uuid NOT NULL REFERENCES models ON DELETE CASCADE, kind text NOT NULL, PRIMARY KEY (model_id, kind));`;

// On TimescaleDB, start-up replaces samples_hourly with a continuous aggregate of the same shape.
const ROLLUPS = `
  ALTER TABLE tags ADD rolled_up_to timestamptz, ADD changed_from timestamptz;
  UPDATE tags SET changed_from = first_sample_at;
  CREATE TABLE samples_hourly (
    tag_id integer NOT NULL, hour timestamptz NOT NULL, first timestamptz NOT NULL,
    min double precision, max double precision, mean double precision, count bigint NOT NULL, PRIMARY KEY (tag_id, hour));
  CREATE TABLE scores_hourly (
    version_id uuid NOT NULL, hour timestamptz NOT NULL, time timestamptz NOT NULL, score double precision,
    "limit" double precision, alarm boolean NOT NULL, status smallint NOT NULL,
    min double precision[] NOT NULL, mean double precision[] NOT NULL, max double precision[] NOT NULL,
    expected double precision[] NOT NULL, contributions double precision[] NOT NULL, tag_status smallint[] NOT NULL,
    PRIMARY KEY (version_id, hour)) WITH (toast_tuple_target = 8000);
  CREATE INDEX ON scores_hourly (hour);`;

const IDENTITIES = `
  CREATE TABLE identities (
    issuer text NOT NULL, subject text NOT NULL, user_id uuid NOT NULL UNIQUE REFERENCES users, PRIMARY KEY (issuer, subject));`;

export class Operations1797800900000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statements of [NOTIFICATIONS, ROLLUPS, IDENTITIES]) await runner.query(statements);
  }

  async down(runner: QueryRunner): Promise<void> {
    const [{ relkind }] = await runner.query(
      `SELECT relkind FROM pg_class WHERE oid = 'samples_hourly'::regclass`,
    );
    await runner.query(`DROP ${relkind === 'r' ? 'TABLE' : 'MATERIALIZED VIEW'} samples_hourly`);
    await runner.query('DROP TABLE scores_hourly, identities, stalls, deliveries, destinations');
    await runner.query('ALTER TABLE tags DROP rolled_up_to, DROP changed_from');
  }
}
