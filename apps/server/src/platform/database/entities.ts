import { globSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

type EntityClass = new () => object;

/**
 * The classes of every feature's `*.entity` file. TypeORM can find them too, but through an evaluated `import()`,
 * which V8 caches and binds to the first module context that ran it. That fails in the next test file of a Jest worker.
 */
export async function loadEntities(): Promise<EntityClass[]> {
  const root = join(import.meta.dirname, '../..');
  const files = globSync('**/*.entity.js', { cwd: root }).sort();
  const modules: object[] = [];
  for (const file of files) modules.push((await import(pathToFileURL(join(root, file)).href)) as object);
  return modules
    .flatMap((module): unknown[] => Object.values(module))
    .filter((value): value is EntityClass => typeof value === 'function');
}
