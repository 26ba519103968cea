import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The headless shell comes first, since it opens a page at a fraction of the cost. */
const CHROMIUM_NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];

export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return (
    process.env.PRODROME_CHROMIUM ??
    CHROMIUM_NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  );
}
