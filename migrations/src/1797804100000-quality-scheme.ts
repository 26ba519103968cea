import type { MigrationInterface, QueryRunner } from 'typeorm';

export class QualityScheme1797804100000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`UPDATE connectors SET options = '{"qualityScheme": "guess"}' || options`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`UPDATE connectors SET options = options - 'qualityScheme'`);
  }
}
