import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const root = join(import.meta.dirname, '../..');
const DATABASE_HELPER = join(root, 'apps/server/test/postgres.ts');
const RELATIVE_IMPORT = /^(?:import|export) (?!type )[^;]*?from '(\.[^']+)'/gm;

/** Whether a file reaches the helper that hands out databases. The product's source never does. */
function needsDatabase(file, seen = new Set()) {
  if (file === DATABASE_HELPER) return true;
  if (seen.has(file) || !existsSync(file)) return false;
  seen.add(file);
  return [...readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)]
    .map(([, path]) => join(dirname(file), path))
    .some((imported) => !/[\\/]src[\\/]/.test(imported.slice(root.length)) && needsDatabase(imported, seen));
}

/** The test files with this ending that need PostgreSQL, relative to the checkout. */
export function testsWithDatabase(ending) {
  return globSync(`{apps,libs,migrations,tools}/**/*${ending}`, {
    cwd: root,
    exclude: ['**/node_modules', '**/dist'],
  })
    .filter((file) => needsDatabase(join(root, file)))
    .map((file) => file.replaceAll('\\', '/'));
}
