// Writes the API's committed descriptions from the built server. With --check, fails if they have drifted.
import { describeInterfaces } from '@prodrome/server';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import openapiTypescript, { astToString } from 'openapi-typescript';

const root = join(import.meta.dirname, '../..');
const { openApi, graphql } = await describeInterfaces();
const document = `${JSON.stringify(openApi, null, 2)}\n`;
const types = astToString(await openapiTypescript(document, { defaultNonNullable: false }));

const files = {
  'libs/client/openapi.json': document,
  'libs/client/schema.graphql': `${graphql}\n`,
  'libs/client/src/schema.generated.ts': `// Written by "npm run api". Do not edit.\n${types}`,
};

for (const [file, content] of Object.entries(files)) {
  if (!process.argv.includes('--check')) {
    writeFileSync(join(root, file), content);
  } else if (readFileSync(join(root, file), 'utf8') !== content) {
    console.error(`${file} is out of date. Run "npm run api".`);
    process.exitCode = 1;
  }
}
