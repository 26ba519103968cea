import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Putting an incident's words together for each search took most of its time. */
export class IncidentSearch1797809210000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE FUNCTION contribution_words(contributions jsonb) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
        RETURN (SELECT coalesce(string_agg(DISTINCT word, ' '), '')
                FROM jsonb_array_elements(contributions) c, unnest(ARRAY[c->>'tag', c->>'label']) word);
      ALTER TABLE incidents ADD words text GENERATED ALWAYS AS (lower(summary || ' ' || title || ' ' || work_order || ' '
        || failure_mode || ' ' || action_taken || ' ' || contribution_words(contributions))) STORED;
      CREATE INDEX incident_activities_worded ON incident_activities (incident_id) WHERE text <> ''`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'DROP INDEX incident_activities_worded; ALTER TABLE incidents DROP words; DROP FUNCTION contribution_words',
    );
  }
}
