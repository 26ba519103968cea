import type { MigrationInterface, QueryRunner } from 'typeorm';

const INCIDENT_COLUMNS = [
  `kind text NOT NULL DEFAULT 'fault'`,
  'interruption text',
  'interrupted_at timestamptz(3)',
  'growth double precision NOT NULL DEFAULT 0',
  'limit_at timestamptz(3)',
  `tags_past_limit text[] NOT NULL DEFAULT '{}'`,
  'previous_id uuid REFERENCES incidents ON DELETE SET NULL',
  'focus_tag text',
  'scope jsonb',
  'scope_is_due boolean NOT NULL DEFAULT true',
  'calm_ms double precision NOT NULL DEFAULT 0',
  'calm_until timestamptz(3)',
  `interruptions_told jsonb NOT NULL DEFAULT '{}'`,
];

const OWNER = 'incident_id uuid NOT NULL REFERENCES incidents ON DELETE CASCADE';

const TABLES = `
  ALTER TABLE incidents DROP set_aside_at_severity, ${INCIDENT_COLUMNS.map((column) => `ADD ${column}`).join(', ')};
  CREATE INDEX ON incidents (previous_id) WHERE previous_id IS NOT NULL;
  CREATE TABLE incident_alarms (
    ${OWNER}, version_id uuid NOT NULL REFERENCES versions, key text NOT NULL, role text NOT NULL,
    orphaned boolean NOT NULL, alarm jsonb NOT NULL, PRIMARY KEY (version_id, key));
  CREATE INDEX ON incident_alarms (incident_id);
  ALTER TABLE watches ADD wake_at timestamptz(3);
  UPDATE watches SET wake_at = watermark WHERE model_id IN (SELECT model_id FROM incidents WHERE followed);`;

/**
 * A model's alarm becomes one alarm for each of its tags. Those with half the leader's share are the incident's own.
 * All are orphans: scoring raises its own for each tag that is still out, and these take over.
 */
const ALARMS = `
  INSERT INTO incident_alarms
  SELECT incident_id, version_id, concat_ws(' ', 'deviation', part->>'direction', start::int8, part->>'tag'),
    CASE WHEN 2 * (part->>'share')::float8 >= (episode#>>'{contributions,0,share}')::float8 THEN 'own' ELSE 'companion' END,
    true,
    (episode - 'contributions') || (part - 'share') || jsonb_build_object(
      'kind', 'deviation', 'since', coalesce(nullif(part->'since', 'null'), episode->'start'),
      'ledAt', CASE WHEN rank = 1 THEN start END, 'interruption', NULL, 'stoppedAt', NULL,
      'weight', (part->>'share')::float8 * (episode->>'rows')::float8
        * greatest(1, (episode->>'peakScore')::float8 / nullif((episode->>'limit')::float8, 0)),
      'lateDeviation', late, 'peakDeviation', CASE WHEN abs(late) > abs(mean) THEN late ELSE mean END)
  FROM incident_episodes, jsonb_array_elements(episode->'contributions') WITH ORDINALITY AS parts(part, rank),
    LATERAL (SELECT (part->>'deviation')::float8 AS mean,
                    (part->>'actual')::float8 - (part->>'expected')::float8 AS late) deviations;
  DROP TABLE incident_episodes;
  UPDATE incidents SET growth = 1 WHERE ended_at IS NULL;
  UPDATE incidents SET ended_at = coalesce(ended_at, last_alarm_at), followed = false, growth = 0
  WHERE id NOT IN (SELECT incident_id FROM incident_alarms);`;

/** Models keep to what opened their incidents. */
const SETTINGS = `
  UPDATE models SET settings = settings || '{"incidents": {"onEngineeringLimits": false}}' WHERE NOT settings ? 'incidents';`;

export class Problems1797805000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statements of [TABLES, ALARMS, SETTINGS]) await runner.query(statements);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      UPDATE models SET settings = settings - 'incidents';
      UPDATE destinations SET events = array_remove(events, 'incident.interrupted');
      DELETE FROM incidents WHERE kind <> 'fault';
      DELETE FROM incident_activities WHERE kind IN ('interrupted', 'recurred');
      CREATE TABLE incident_episodes (
        ${OWNER}, version_id uuid NOT NULL REFERENCES versions, start double precision NOT NULL, episode jsonb NOT NULL,
        PRIMARY KEY (version_id, start));
      CREATE INDEX ON incident_episodes (incident_id);
      INSERT INTO incident_episodes
      SELECT id, version_id, start, jsonb_build_object(
        'start', start, 'lastAlarmAt', last, 'end', CASE WHEN ended_at IS NOT NULL THEN last END, 'rows', 1,
        'peakScore', peak_score, 'limit', "limit", 'level', level, 'looksLike', looks_like,
        'contributions', contributions, 'tagsOut', tags_out)
      FROM incidents, LATERAL (SELECT extract(epoch FROM started_at) * 1000 AS start,
                                      extract(epoch FROM last_alarm_at) * 1000 AS last) times
      WHERE NOT retracted ON CONFLICT DO NOTHING;
      DROP TABLE incident_alarms;
      ALTER TABLE watches DROP wake_at;
      ALTER TABLE incidents ADD set_aside_at_severity double precision,
        ${INCIDENT_COLUMNS.map((column) => `DROP ${column.split(' ')[0]}`).join(', ')}`);
  }
}
