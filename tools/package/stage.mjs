// Copies the built workspaces to dist/node_modules, where they find each other by name once the package is installed.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../bootstrap/prepare.mjs';
import { shippedWorkspaces } from './workspaces.mjs';

const stage = join(root, 'dist/node_modules');

rmSync(stage, { recursive: true, force: true });
for (const { folder, manifest } of shippedWorkspaces()) {
  for (const entry of ['package.json', ...(manifest.files ?? [])]) {
    cpSync(join(folder, entry), join(stage, manifest.name, entry), { recursive: true });
  }
}
