import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import { repoRoot } from '../testing/public-data.ts';
import { TABLES } from './domains.js';
import { sqlRule } from './sql-rule.js';

const findings = (file: string, code: string) =>
  new Linter()
    .verify(
      code,
      {
        files: ['**/*.ts'],
        plugins: { prodrome: { rules: { sql: sqlRule } } },
        rules: { 'prodrome/sql': 2 },
      },
      `apps/server/src/${file}`,
    )
    .map(({ message }) => message);

test.each([
  ['data/a.service.ts', 'manager.query(text)', /belongs in a \*\.repository/],
  ['data/a.service.ts', 'const text = `SELECT id FROM tags`', /belongs in a \*\.repository/],
  ['views/a.ts', 'builder.where("name = :name")', /belongs in a \*\.repository/],
  ['data/a.repository.ts', 'manager.query("SELECT FROM watches")', /"watches" belongs to monitoring/],
  ['monitoring/a.repository.ts', '`SELECT FROM ${own} w, tags t`', /"tags" belongs to data/],
  ['views/a.repository.ts', 'const table = "incidents"', /"incidents" belongs to monitoring/],
])('%s may not hold %s', (file, code, message) => {
  expect(findings(file, code)).toEqual([expect.stringMatching(message)]);
});

test.each([
  ['data/a.repository.ts', 'manager.query("SELECT FROM tags JOIN samples ON id = tag_id")'],
  ['monitoring/a.repository.ts', "`SELECT w.tags, count(*) AS samples, 'jobs' FROM watches w`"],
  ['data/a.service.ts', 'throw new Error("Select the tags from the list, or use DELETE.")'],
])('%s may hold %s', (file, code) => {
  expect(findings(file, code)).toEqual([]);
});

const owned = Object.values(TABLES).flat();

test('each table that the migrations make has one owner', () => {
  const made = new Set<string>();
  for (const file of globSync(join(repoRoot, 'migrations/src/*.ts')).sort()) {
    const [up] = readFileSync(file, 'utf8').split('async down(');
    for (const [, verb, table] of up.matchAll(/(CREATE|DROP) TABLE (\w+)/g))
      if (verb === 'CREATE') made.add(table);
      else made.delete(table);
  }
  expect(owned.toSorted()).toEqual([...made, 'migrations'].sort());
});

test('the architecture page names the same owners', () => {
  const lines = readFileSync(join(repoRoot, 'docs/architecture.md'), 'utf8').split('\n');
  for (const [domain, tables] of Object.entries(TABLES)) {
    const cell = lines.find((line) => line.startsWith(`| \`${domain}\``))?.split('|')[3];
    expect(cell?.match(/(?<=`)\w+(?=`)/g) ?? []).toEqual(tables);
  }
});
