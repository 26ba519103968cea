import type { TestServer } from './server.ts';

/**
 * Every machine has its own tags, model, version and watch, but they share one training result: the model file names
 * its tags, and only the version's `source` says where their samples are. Machine 7's tags are `7.0`, `7.1` and so on.
 */
export async function cloneFleet(
  { sql }: TestServer,
  versionId: string,
  count: number,
  watermark: Date,
): Promise<void> {
  const [{ source, model_id: modelId }] = await sql('SELECT source, model_id FROM versions WHERE id = $1', [
    versionId,
  ]);
  const width = source.tags.length;
  const copy = (table: string, id: string, changes: string): string =>
    `INSERT INTO ${table} SELECT copy.* FROM ${table} old, fleet, jsonb_populate_record(old, jsonb_build_object(${changes})) copy WHERE old.id = '${id}'`;
  await sql(`
    CREATE TABLE fleet AS SELECT n, gen_random_uuid() AS key, ARRAY(SELECT 1000000 + n * ${width} + t FROM generate_series(0, ${width - 1}) t) AS tag_ids FROM generate_series(0, ${count - 1}) n;
    INSERT INTO assets (id, path, kind, name, description, timezone) SELECT key, ARRAY[key], 'equipment', 'Machine ' || n, '', 'UTC' FROM fleet;
    INSERT INTO tags (id, name, asset_id) SELECT id, n || '.' || (t - 1), key FROM fleet, unnest(tag_ids) WITH ORDINALITY AS tag(id, t);
    ${copy('models', modelId, `'id', key, 'asset_id', key`)};
    ${copy(
      'versions',
      versionId,
      `'id', key, 'model_id', key, 'asset_id', key, 'state', 'live', 'source', old.source || jsonb_build_object('tags',
      (SELECT jsonb_agg(tag || jsonb_build_object('id', tag_ids[t]) ORDER BY t) FROM jsonb_array_elements(old.source->'tags') WITH ORDINALITY AS each(tag, t)))`,
    )};
    INSERT INTO deployments (id, model_id, version_id, asset_id, role, reason, created_by) SELECT key, key, key, key, 'live', '', 'test' FROM fleet;
    INSERT INTO watches (deployment_id, version_id, model_id, asset_id, role, tag_ids, interval_ms, watermark)
      SELECT key, key, key, key, 'live', tag_ids, ${source.intervalMs}, '${watermark.toISOString()}' FROM fleet;
    ANALYZE`);
}
