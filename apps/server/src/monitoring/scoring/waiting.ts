/**
 * A query: each watch that has a row to score, and `since` when it has waited. A live sample has waited since its
 * own time, and old history since it was received, but neither since before the watch last moved.
 */
export const WAITING_WATCHES = `
  SELECT w.deployment_id, greatest(w.scored_at, d.created_at, t.next,
           CASE WHEN t.newest < now() - interval '1 hour' THEN t.received END) AS since
  FROM watches w JOIN deployments d ON d.id = w.deployment_id, LATERAL (
    SELECT max(last_sample_at) AS newest, max(received_at) AS received,
           min(CASE WHEN last_sample_at > w.watermark THEN
             (SELECT min(time) FROM samples WHERE tag_id = tags.id AND time > w.watermark) END) AS next
    FROM tags WHERE id = ANY(w.tag_ids)) t
  WHERE t.newest >= w.watermark + w.interval_ms * interval '1 ms'`;
