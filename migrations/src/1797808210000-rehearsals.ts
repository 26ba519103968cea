import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Rehearsals1797808210000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE rehearsals (
        version_id uuid PRIMARY KEY REFERENCES versions, ranges jsonb NOT NULL, findings jsonb, trace jsonb, error text)`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE rehearsals');
  }
}
