import type { MigrationInterface, QueryRunner } from 'typeorm';

export class PackedUploads1797802100000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE upload_chunks ADD is_packed boolean NOT NULL DEFAULT false');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DELETE FROM imports WHERE id IN (SELECT import_id FROM upload_chunks WHERE is_packed);
      ALTER TABLE upload_chunks DROP is_packed`);
  }
}
