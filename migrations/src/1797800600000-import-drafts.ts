import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ImportDrafts1797800600000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE imports DROP summary, DROP changed,
        ADD files jsonb NOT NULL DEFAULT '[]', ADD options jsonb NOT NULL DEFAULT '{}',
        ADD mapping jsonb NOT NULL DEFAULT '[]', ADD reading jsonb, ADD outcome jsonb;
      ALTER TABLE upload_chunks ADD file integer NOT NULL DEFAULT 0,
        DROP CONSTRAINT upload_chunks_pkey, ADD PRIMARY KEY (import_id, file, position)`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DELETE FROM upload_chunks WHERE file > 0;
      ALTER TABLE upload_chunks DROP file, ADD PRIMARY KEY (import_id, position);
      ALTER TABLE imports DROP files, DROP options, DROP mapping, DROP reading, DROP outcome,
        ADD summary jsonb, ADD changed double precision`);
  }
}
