import { eventually } from '../../apps/server/test/api.ts';
import { cloneFleet } from '../../apps/server/test/fleet.ts';
import { FAULT_ROW, MINUTE, addPump, pumpRows, scoredUpTo, train } from '../../apps/server/test/plant.ts';
import type { TestServer } from '../../apps/server/test/server.ts';

const [TAGS, UNITS, INCIDENTS_A_MODEL, TREND_ROWS] = [20, 50, 10, 1_440];
const KINDS = `ARRAY['Feed pump', 'Coal mill', 'Induced draught fan', 'Air heater', 'Condensate pump']`;
const SIGNALS = `ARRAY['bearing temperature', 'motor current', 'vibration', 'outlet pressure', 'winding temperature', 'flow', 'oil temperature']`;

/** Five small pumps side by side make one machine of 20 tags. The bearings of three run hot. */
function machineRows(prefix: string): ReturnType<typeof pumpRows> {
  const [faulty, healthy] = [pumpRows(prefix), pumpRows(prefix, undefined, [])];
  const width = healthy.tags.length;
  const values = Float64Array.from({ length: healthy.count * TAGS }, (_, cell) => {
    const [row, tag] = [Math.floor(cell / TAGS), cell % TAGS];
    return (
      (tag < 3 * width ? faulty : healthy).values[row * width + (tag % width)] + 0.3 * Math.sin(cell * cell)
    );
  });
  const tags = Array.from({ length: TAGS }, (_, tag) => `${healthy.tags[tag % width]}.${tag}`);
  return { ...healthy, tags, values };
}

/** SQL that copies the rows called `old` with some columns changed, whatever other columns the table has. */
const copies = (table: string, from: string, changes: string): string => `DO $$ BEGIN EXECUTE (
  SELECT format($sql$INSERT INTO ${table} (%s) SELECT %s FROM ${from}, jsonb_populate_record(old, jsonb_build_object(%s)) copy$sql$,
    string_agg(quote_ident(attname), ', '), string_agg('copy.' || quote_ident(attname), ', '), $sql$${changes}$sql$)
  FROM pg_attribute WHERE attrelid = '${table}'::regclass AND attnum > 0 AND NOT attisdropped AND attgenerated = ''); END $$`;

/** Fifty units of machines with a plant's names. One in fifty has a draft, and one in a hundred is blind. */
const plant = (versionId: string): string => `
  INSERT INTO assets (id, path, kind, name, description, timezone) SELECT id, ARRAY[id], 'site', 'Site', '', 'UTC' FROM gen_random_uuid() id;
  INSERT INTO assets (id, parent_id, path, kind, name, description, timezone)
    SELECT key, site.id, ARRAY[site.id, key], 'unit', 'Unit ' || n, '', 'UTC'
    FROM (SELECT n, gen_random_uuid() AS key FROM generate_series(1, ${UNITS}) n) units, assets site WHERE site.kind = 'site';
  UPDATE assets a SET parent_id = unit.id, path = unit.path || a.id, name = what || ' ' || n, equipment_type = what,
      criticality = (ARRAY['low', 'medium', 'high'])[1 + n % 3]
    FROM fleet, assets unit, LATERAL (SELECT (${KINDS})[1 + n / 3 % 5] AS what) kinds
    WHERE a.id = key AND unit.name = 'Unit ' || 1 + n / 7 % ${UNITS};
  UPDATE models SET name = 'Health', tags = ARRAY(SELECT 'U' || 1 + n / 7 % ${UNITS} || '.M' || n || '.SIGNAL' || t || '.PV' FROM generate_series(1, ${TAGS}) t)
    FROM fleet WHERE id = key;
  ${copies('versions', `(SELECT v AS old FROM versions v JOIN fleet ON id = key WHERE mod(n, 50) = 7) live`, `'id', gen_random_uuid(), 'number', 2, 'state', 'draft'`)};
  UPDATE tags SET received_at = now() WHERE id IN (SELECT unnest(tag_ids) FROM fleet WHERE n % 100 = 3);
  UPDATE watches w SET scored_at = now(), state = first.state, error = CASE WHEN n % 100 = 3 THEN 'The detector gave no score.' END,
      retry_at = CASE WHEN n % 100 = 3 THEN now() + interval '1 day' END,
      latest = first.latest || jsonb_build_object('time', to_char(w.watermark AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'), 'alarm', n % 20 = 0, 'score', random())
    FROM fleet, watches first WHERE w.deployment_id = key AND first.version_id = '${versionId}';
  INSERT INTO blind_spells (model_id, asset_id, kind, reason, error, since)
    SELECT model_id, asset_id, 'scoring', 'scoring-failed', error, scored_at FROM watches WHERE error IS NOT NULL ON CONFLICT DO NOTHING;
  DELETE FROM watches WHERE version_id = '${versionId}'`;

/**
 * A year's incidents, of which a machine's newest is open for every other machine, on the shelf for one in ten and
 * still in alarm for one in twenty. The rest are closed, with a verdict. Every one that was reviewed has a note.
 */
const incidents = (id: string): string => `
  CREATE TABLE plan AS SELECT n, key, age, age = 0 AND n % 2 = 0 AS is_open, age = 0 AND n % 20 = 0 AS holds,
      (${SIGNALS})[1 + (n + age) % 7] AS signal, gen_random_uuid() AS id,
      date_trunc('minute', now() - (age + random()) * interval '36 days' - interval '1 hour') AS start
    FROM fleet, generate_series(0, ${INCIDENTS_A_MODEL - 1}) age;
  ${copies(
    'incidents',
    `(SELECT i AS old FROM incidents i WHERE id = '${id}') first, (SELECT *, 1 + row_number() OVER (ORDER BY start) AS place FROM plan ORDER BY start) plan`,
    `'id', id, 'number', 100 + place, 'group_id', id, 'model_id', key, 'version_id', key, 'asset_id', key,
     'title', initcap(signal) || ' high', 'summary', replace((old).summary, 'bearing', signal),
     'contributions', replace((old).contributions::text, 'bearing', signal)::jsonb,
     'started_at', start, 'created_at', start, 'last_alarm_at', start + interval '1 hour', 'followed', holds,
     'peak_score', (old)."limit" * (1 + 9 * random()),
     'ended_at', CASE WHEN NOT holds THEN start + interval '1 hour' END, 'level', CASE WHEN n % 3 = 0 THEN 'alarm' ELSE 'warning' END,
     'state', CASE WHEN NOT is_open THEN 'closed' WHEN n % 4 = 0 THEN 'new' ELSE 'acknowledged' END,
     'revision', CASE WHEN is_open AND n % 4 = 0 THEN 0 ELSE 1 END,
     'shelved_until', CASE WHEN is_open AND n % 10 = 6 THEN now() + interval '7 days' END,
     'closed_at', CASE WHEN NOT is_open THEN start + interval '1 day' END,
     'verdict', CASE WHEN NOT is_open THEN (ARRAY['confirmed-fault', 'false-alarm', 'no-action'])[1 + place % 3] END,
     'work_order', CASE WHEN NOT is_open AND place % 3 = 0 THEN 'WO-' || 100000 + place ELSE '' END`,
  )};
  INSERT INTO incident_activities (incident_id, revision, kind, text, details, created_by)
    SELECT id, 1, 'comment', 'Checked on the round. ' || CASE WHEN number % 500 = 0 THEN 'Coupling misaligned.' ELSE 'Nothing to see or hear.' END, '{}', 'admin'
    FROM incidents WHERE revision > 0;
  INSERT INTO incident_activities (incident_id, revision, kind, text, details, created_by)
    SELECT id, 0, kind, '', '{}', 'Prodrome' FROM plan, unnest(ARRAY['opened', 'returned-to-normal', 'acknowledge']) kind;
  DROP TABLE plan`;

/** A plant that has run for a year, copied from one machine whose version, scores and incident the server made. */
export async function buildListedPlant(server: TestServer, count: number): Promise<void> {
  const { api, sql } = server;
  const { model, rows } = await addPump(api, { rows: machineRows, model: { detector: 'pca' } });
  const version = await train(api, model.id);
  await api.post('deployments', { versionId: version.id });
  await scoredUpTo(api, version, new Date(rows.times[rows.count - 1]).toISOString());
  const incident = await eventually(async () =>
    (await api.all('incidents')).find(({ lastAlarmAt }) => Date.parse(lastAlarmAt) > rows.times[FAULT_ROW]),
  );
  const watermark = new Date(Math.floor(Date.now() / MINUTE) * MINUTE);
  await cloneFleet(server, version.id, count, watermark);
  await sql(plant(version.id));
  await sql(incidents(incident.id));
  await sql('ANALYZE');

  // Only the overview's first rows draw their scores.
  const { machines } = await api.get('fleet');
  const shown = machines.slice(0, 50).map(({ assetId }: { assetId: string }) => assetId);
  await sql(
    copies(
      'scores',
      `(SELECT s AS old FROM scores s WHERE version_id = '${version.id}' LIMIT 1) first, unnest('{${shown.join()}}'::uuid[]) AS key, generate_series(0, ${TREND_ROWS - 1}) age`,
      `'version_id', key, 'time', '${watermark.toISOString()}'::timestamptz - age * interval '1 min', 'score', random()`,
    ),
  );
  // As a database that has run for a year would have been.
  await sql('VACUUM ANALYZE');
}
