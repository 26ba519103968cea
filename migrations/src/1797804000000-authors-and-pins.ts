import type { MigrationInterface, QueryRunner } from 'typeorm';

const NAMES = `text[] NOT NULL DEFAULT '{}'`;

const COLUMNS = `
  ALTER TABLE models ADD editors ${NAMES};
  ALTER TABLE formulas ADD defined_by text NOT NULL DEFAULT '';
  ALTER TABLE jobs ADD earlier_requesters ${NAMES};
  ALTER TABLE model_policies ADD memory_setters ${NAMES}, ADD retraining_setters ${NAMES};
  ALTER TABLE versions ADD editors ${NAMES}, ADD contributors ${NAMES}, ADD pins jsonb NOT NULL DEFAULT '[]';`;

// What is already stored gets its history from the audit log.

const entries = (subjectId: string, until: string): string =>
  `audit_entries e WHERE e.subject_id = ${subjectId}::text AND e.at <= ${until}`;

const editors = (modelId: string, until: string): string => `ARRAY(
  SELECT actor FROM ${entries(modelId, until)} AND (action = 'model.create' OR action = 'model.update'
    AND before - 'name' - 'description' <> after - 'name' - 'description') ORDER BY e.id)`;

const setters = (part: string, modelId: string, until: string): string => `ARRAY(
  SELECT DISTINCT actor FROM ${entries(modelId, until)} AND action = 'model.set-policy' AND before->'${part}' <> after->'${part}')`;

const definer = (tagId: string, until: string): string => `coalesce((
  SELECT actor FROM ${entries(tagId, until)} AND action IN ('formula.create', 'formula.update') ORDER BY e.id DESC LIMIT 1), '')`;

/** A field of a tag or its formula when the version was made: what the next change found there. */
const valueThen = (action: string, field: string, present: string): string => `coalesce((
  SELECT before->'${field}' FROM audit_entries e
  WHERE e.subject_id = t.id::text AND e.action = '${action}' AND e.at > v.created_at ORDER BY e.id LIMIT 1), to_jsonb(${present})) #>> '{}'`;

const PINS = `(
  WITH RECURSIVE reached(id) AS (
    SELECT id FROM jsonb_to_recordset(v.source->'tags') AS s(id int4)
    UNION SELECT unnest(input_ids) FROM formulas JOIN reached ON tag_id = reached.id)
  SELECT coalesce(jsonb_agg(jsonb_build_object(
    'tagId', t.id,
    'sharedFrom', (
      SELECT nullif(unit.id, (SELECT unit.id FROM assets reader WHERE reader.id = v.asset_id AND unit.id = ANY(reader.path)))
      FROM assets home JOIN assets unit ON unit.id = ANY(home.path) AND unit.kind <> 'equipment'
      WHERE home.id = was.asset_id::uuid ORDER BY cardinality(unit.path) DESC LIMIT 1),
    'formula', CASE WHEN f.tag_id IS NOT NULL THEN jsonb_build_object(
      'expression', was.expression,
      'inputIds', CASE WHEN was.expression = f.expression THEN f.input_ids ELSE '{}' END,
      'definedBy', ${definer('t.id', 'v.created_at')}) END)), '[]')
  FROM reached JOIN tags t USING (id) LEFT JOIN formulas f ON f.tag_id = t.id,
    LATERAL (SELECT ${valueThen('tag.update', 'assetId', 't.asset_id')} AS asset_id,
                    ${valueThen('formula.update', 'expression', 'f.expression')} AS expression) was)`;

const HISTORY = `
  UPDATE models m SET editors = ${editors('m.id', `'infinity'`)};
  UPDATE formulas f SET defined_by = ${definer('f.tag_id', `'infinity'`)};
  UPDATE model_policies p SET memory_setters = ${setters('memory', 'p.model_id', `'infinity'`)},
    retraining_setters = ${setters('retraining', 'p.model_id', `'infinity'`)};
  UPDATE versions v SET pins = ${PINS}, 
    editors = CASE origin WHEN 'training' THEN ${editors('v.model_id', 'v.created_at')} ELSE '{}' END, contributors =
    ARRAY(SELECT actor FROM ${entries('v.id', `'infinity'`)} AND action = 'job.retry')
    || ARRAY(SELECT created_by FROM memory_updates WHERE child_id = v.id)
    || CASE origin WHEN 'retraining' THEN ${setters('retraining', 'v.model_id', 'v.created_at')}
                   WHEN 'memory-update' THEN ${setters('memory', 'v.model_id', 'v.created_at')} END;
  CREATE TRIGGER keep_pins BEFORE UPDATE OF editors, contributors, pins ON versions EXECUTE FUNCTION refuse_change();`;

export class AuthorsAndPins1797804000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statements of [COLUMNS, HISTORY]) await runner.query(statements);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TRIGGER keep_pins ON versions;
      ALTER TABLE versions DROP editors, DROP contributors, DROP pins;
      ALTER TABLE model_policies DROP memory_setters, DROP retraining_setters;
      ALTER TABLE jobs DROP earlier_requesters;
      ALTER TABLE formulas DROP defined_by;
      ALTER TABLE models DROP editors`);
  }
}
