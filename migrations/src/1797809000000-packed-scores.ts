import type { MigrationInterface, QueryRunner } from 'typeorm';

const ARRAYS = ['actual', 'expected', 'contributions', 'tag_status'];

// No stored score is rewritten: one with arrays stays a valid score, and years of them would hold up the start.
export class PackedScores1797809000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE versions ADD scales jsonb;
      CREATE TRIGGER keep_scales BEFORE UPDATE OF scales ON versions EXECUTE FUNCTION refuse_change();
      ALTER TABLE scores ADD packed bytea`);
    for (const array of ARRAYS) await runner.query(`ALTER TABLE scores ALTER ${array} DROP NOT NULL`);
  }

  /** It fails, and so loses nothing, once a score has been packed. */
  async down(runner: QueryRunner): Promise<void> {
    for (const array of ARRAYS) await runner.query(`ALTER TABLE scores ALTER ${array} SET NOT NULL`);
    await runner.query(`
      ALTER TABLE scores DROP packed;
      DROP TRIGGER keep_scales ON versions;
      ALTER TABLE versions DROP scales`);
  }
}
