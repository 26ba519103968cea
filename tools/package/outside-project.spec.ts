import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compile, createProject, pack } from './outside-project.ts';

// With `any` in place of a package's types, its directive would be unused, which is an error.
const SOURCE = `
import { ApiError, type Schemas, createClient, unwrap } from '@prodrome/client';
import { DAY_MS, type Rows } from '@prodrome/sdk';

// @ts-expect-error
export const count: Rows['count'] = 'many';
// @ts-expect-error
export const kind: Schemas['Asset']['kind'] = 'teapot';

const client = createClient({ baseUrl: 'http://127.0.0.1', token: 'secret' });
// @ts-expect-error
export const misspelt = () => client.GET('/api/v1/asets');

const echo = async ({ headers }: Request) => Response.json({ items: [{ name: headers.get('authorization') }] });
const { items } = await unwrap(client.GET('/api/v1/assets', { fetch: echo }));
const refuse = async () => Response.json({ detail: 'No.' }, { status: 403 });
const refusal: unknown = await unwrap(client.GET('/api/v1/assets', { fetch: refuse })).catch((error) => error);
console.log(JSON.stringify([items[0].name, refusal instanceof ApiError && refusal.problem.detail, DAY_MS]));
`;

const folder = mkdtempSync(join(tmpdir(), 'prodrome-outside-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it('compiles and runs a strict project on the packed client and SDK', () => {
  const packed = (name: string) => pack(join(import.meta.dirname, '../../libs', name), folder);
  createProject(folder, SOURCE, { '@prodrome/client': packed('client'), '@prodrome/sdk': packed('sdk') });
  expect(compile(folder)).toBe('');
  const printed = execFileSync(process.execPath, ['index.js'], { cwd: folder, encoding: 'utf8' });
  expect(JSON.parse(printed)).toEqual(['Bearer secret', 'No.', 86_400_000]);
});
