import type { MigrationInterface, QueryRunner } from 'typeorm';
import { GENERAL_SIGNATURES } from './general-signatures.ts';

export class SignalsAndLimits1797808000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE tags ADD signal text NOT NULL DEFAULT '', ADD low_limit double precision, ADD high_limit double precision;
      ALTER TABLE fault_signatures ADD general_practice boolean NOT NULL DEFAULT false`);
    for (const { name, equipmentType, description, advice, symptoms } of GENERAL_SIGNATURES) {
      await runner.query(
        `INSERT INTO fault_signatures (name, equipment_type, description, advice, symptoms, created_by, general_practice)
         VALUES ($1, $2, $3, $4, $5, 'Prodrome', true) ON CONFLICT DO NOTHING`,
        [name, equipmentType, description, advice, JSON.stringify(symptoms)],
      );
    }
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DELETE FROM fault_signatures WHERE general_practice;
      ALTER TABLE fault_signatures DROP general_practice;
      ALTER TABLE tags DROP signal, DROP low_limit, DROP high_limit`);
  }
}
