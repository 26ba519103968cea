export const SERVER_SOURCE = 'apps/server/src';

/**
 * The server's domains, each with the tables that it owns. A domain may import only those before it.
 * @type {Record<string, string[]>}
 */
export const TABLES = {
  platform: ['migrations'],
  core: [
    'assets',
    'audit_entries',
    'audit_head',
    'audit_pending',
    'identities',
    'jobs',
    'sign_in_attempts',
    'tokens',
    'users',
  ],
  data: [
    'backfill_cursors',
    'connectors',
    'follow_cursors',
    'former_names',
    'formula_ranges',
    'formulas',
    'imports',
    'marked_samples',
    'mutes',
    'opcua_identity',
    'replaced_samples',
    'samples',
    'samples_hourly',
    'scores',
    'scores_hourly',
    'size_readings',
    'storage_settings',
    'tags',
    'upload_chunks',
  ],
  modelling: ['failure_log', 'models', 'templates', 'versions'],
  monitoring: [
    'blind_spells',
    'checkpoints',
    'deliveries',
    'destinations',
    'fault_signatures',
    'incident_activities',
    'incident_alarms',
    'incident_aliases',
    'incident_evidence',
    'incident_pictures',
    'incidents',
    'late_ranges',
    'maintenance_windows',
    'sensor_marks',
    'watches',
  ],
  governance: [
    'approval_rules',
    'deployments',
    'memory_updates',
    'model_policies',
    'new_normals',
    'rehearsals',
    'replays',
    'transitions',
  ],
  views: [],
};

export const DOMAINS = Object.keys(TABLES);
