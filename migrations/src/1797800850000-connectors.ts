import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Connectors1797800850000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE connectors (
        id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
        name text NOT NULL,
        kind text NOT NULL,
        asset_id uuid REFERENCES assets,
        enabled boolean NOT NULL,
        url text NOT NULL,
        username text NOT NULL,
        sealed_password text,
        options jsonb NOT NULL,
        revision integer NOT NULL DEFAULT 0,
        created_at timestamptz(3) NOT NULL DEFAULT now(),
        owner uuid,
        lease_until timestamptz(3),
        status jsonb
      );
      CREATE TABLE opcua_identity (
        only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
        certificate text NOT NULL,
        sealed_key text NOT NULL
      )`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE connectors, opcua_identity');
  }
}
