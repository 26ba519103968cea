import type { EntityManager } from 'typeorm';
import type { ScoreProgress, ScoreSource } from '../../data/timeseries/score-source.ts';
import { Version } from '../../modelling/versions/version.entity.ts';
import { scoreLayoutOf } from '../../modelling/versions/versions.repository.ts';

const PROGRESS = 'SELECT version_id AS "versionId", watermark FROM watches';

/** The watches, as the writers of scores. */
export const WATCHES_AS_SCORE_SOURCE: ScoreSource = {
  async versionIds(manager: EntityManager): Promise<string[]> {
    return (await manager.find(Version, { select: { id: true } })).map(({ id }) => id);
  },

  progress(manager: EntityManager): Promise<ScoreProgress[]> {
    return manager.query(PROGRESS);
  },

  layoutOf: scoreLayoutOf,

  async lock(manager: EntityManager, versionId: string): Promise<ScoreProgress | undefined> {
    const held: ScoreProgress[] = await manager.query(`${PROGRESS} WHERE version_id = $1 FOR NO KEY UPDATE`, [
      versionId,
    ]);
    return held.at(0);
  },

  async forgetBefore(manager: EntityManager, cutoff: Date): Promise<void> {
    // Each watch keeps its last one before the cutoff, from which a late sample just after it is replayed.
    await manager.query(
      `DELETE FROM checkpoints old WHERE time < $1
       AND time < (SELECT max(time) FROM checkpoints WHERE deployment_id = old.deployment_id AND time < $1)`,
      [cutoff],
    );
  },
};
