import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CompressedTags1797807000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE tags ADD interpolation text, ADD silent_until timestamptz(3)');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE tags DROP interpolation, DROP silent_until');
  }
}
