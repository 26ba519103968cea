import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { sqlRule } from './tools/lint/sql-rule.js';

const tests = ['**/*.spec.ts', '**/*.browser.ts', '**/test/**', 'tools/{testing,drill,load}/**'];

export default defineConfig(
  { ignores: ['**/dist/', '.nx/', '.prodrome/', '**/*.generated.*'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { prodrome: { rules: { sql: sqlRule } } },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    // `embedded` looks after the PostgreSQL server itself, before there is a schema.
    files: ['apps/server/src/**/*.ts'],
    ignores: [...tests, 'apps/server/src/platform/embedded/**'],
    rules: { 'prodrome/sql': 'error' },
  },
  {
    files: ['**/*.ts'],
    ignores: tests,
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    // A dropped promise in the server is lost work, so it alone pays for linting with types.
    files: ['apps/server/src/**/*.ts'],
    ignores: tests,
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { '@typescript-eslint/no-floating-promises': 'error' },
  },
  {
    files: ['apps/web/**'],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: tests,
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-explicit-any': 'off', '@typescript-eslint/no-non-null-assertion': 'off' },
  },
);
