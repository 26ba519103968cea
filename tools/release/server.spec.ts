import {
  type GraphQLSchema,
  buildClientSchema,
  buildSchema,
  findBreakingChanges,
  getIntrospectionQuery,
  printSchema,
} from 'graphql';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Webhook } from 'standardwebhooks';
import { createDatabase } from '../../apps/server/test/postgres.ts';
import { answerBreaks } from './backup/answers.ts';
import { Api, eventually } from './backup/api.ts';
import { type Receiver, webhookReceiver } from './backup/peers.ts';
import { type Recording, scoreNextRows, storeDraft } from './backup/resume.ts';
import { CHECKOUT, releases } from './fixtures.ts';
import { Installation } from './installation.ts';
import { type OpenApi, openApiBreaks } from './interfaces/openapi.ts';

const folder = mkdtempSync(join(tmpdir(), 'prodrome-release-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe.each(releases())('a server on the backup of release %s', (_, fixtures) => {
  const { plant, stored, resumed } = fixtures.readJson<Recording>('plant.json.br');
  const [asset] = (stored['assets?limit=1000'] as any).items;
  const seen = {} as {
    openApi: OpenApi;
    graphql: GraphQLSchema;
    restored: string[];
    tampered: string[];
    beforeWork: string[];
    afterWork: string[];
    signIn: number;
    token: number;
    webhook: Receiver['received'][number];
  };

  async function readRestored(api: Api): Promise<void> {
    seen.openApi = await api.call('GET', '/api/openapi.json');
    seen.graphql = buildClientSchema(
      (await api.call<any>('POST', '/graphql', { query: getIntrospectionQuery() })).data,
    );
    seen.restored = await answerBreaks(api, stored);
    seen.beforeWork = await answerBreaks(api, resumed);
    seen.signIn = (await api.send('POST', 'session', plant.account)).status;
    seen.token = (await new Api(api.url, plant.token).send('GET', 'assets')).status;
    await api.call('PATCH', `assets/${asset.id}`, { name: 'Renamed' });
    seen.tampered = await answerBreaks(api, { 'assets?limit=1000': stored['assets?limit=1000'] });
    await storeDraft(api, plant);
  }

  async function goOn(api: Api): Promise<void> {
    await scoreNextRows(api, plant);
    // If the answers never agree, the test says how they differ.
    await eventually(async () => (seen.afterWork = await answerBreaks(api, resumed)).length === 0).catch(
      () => {},
    );
    const receiver = await webhookReceiver();
    try {
      await api.call('PATCH', `destinations/${plant.destination.id}`, { url: receiver.url, enabled: true });
      await api.post(`destinations/${plant.destination.id}/test`);
      seen.webhook = await eventually(async () => receiver.received.at(0));
    } finally {
      receiver.close();
    }
  }

  // Each step changes the plant, so they run once, here, and the tests judge what was seen.
  beforeAll(async () => {
    const prodrome = new Installation(CHECKOUT, folder, await createDatabase());
    prodrome.run('restore', fixtures.path('plant.backup'));
    await prodrome.serve({ role: 'api' }, (url) => readRestored(new Api(url)));
    await prodrome.serve({}, (url) => goOn(new Api(url)));
  });

  it('answers with all that was stored', () => expect(seen.restored).toEqual([]));

  it('goes on with the open alarm, the late sample and the waiting upload', () =>
    expect(seen.afterWork).toEqual([]));

  it('takes the stored password', () => expect(seen.signIn).toBe(200));

  it('takes the stored token until it expires', () => {
    const [{ expiresAt }] = (stored['tokens?limit=1000'] as any).items;
    expect(seen.token).toBe(Date.now() < Date.parse(expiresAt) ? 200 : 401);
  });

  it('signs webhooks with the stored secret', () => {
    const { body, headers } = seen.webhook;
    expect(new Webhook(plant.destination.secret).verify(body, headers as any)).toHaveProperty('type');
  });

  const releasedOpenApi = fixtures.readJson<OpenApi>('openapi.json.br');
  it('keeps the routes and their fields', () =>
    expect(openApiBreaks(releasedOpenApi, seen.openApi)).toEqual([]));

  const graphqlBreaks = (now: GraphQLSchema) =>
    findBreakingChanges(buildSchema(fixtures.read('schema.graphql.br').toString()), now).map(
      ({ description }) => description,
    );
  it('keeps the GraphQL schema', () => expect(graphqlBreaks(seen.graphql)).toEqual([]));

  describe('fails its guard on', () => {
    it('a record that has changed', () => {
      expect(seen.tampered).toContainEqual(
        expect.stringContaining(`name was "${asset.name}", and is "Renamed"`),
      );
    });

    it('work that is not taken up again', () => {
      expect(seen.beforeWork).toContainEqual(expect.stringMatching(/^scores/));
      expect(seen.beforeWork).toContainEqual(expect.stringMatching(/^samples\?tag=P3/));
      expect(seen.beforeWork).toContainEqual(expect.stringMatching(/^samples\?tag=River/));
    });

    it('a backup that does not restore', async () => {
      writeFileSync(join(folder, 'cut.backup'), fixtures.read('plant.backup').subarray(0, 20_000));
      const prodrome = new Installation(CHECKOUT, folder, await createDatabase());
      expect(() => prodrome.run('restore', 'cut.backup')).toThrow(/damaged/);
    });

    it.each<[string, (document: any) => unknown]>([
      ['GET /api/v1/assets is gone', ({ paths }) => delete paths['/api/v1/assets'].get],
      ['query.limit is gone', ({ paths }) => (paths['/api/v1/tags'].get.parameters = [])],
      ['.name is gone', ({ components }) => delete components.schemas.Asset.properties.name],
      [
        '.name may now be null',
        ({ components }) => (components.schemas.Asset.properties.name.nullable = true),
      ],
      ['.kind lost the value', ({ components }) => components.schemas.Asset.properties.kind.enum.shift()],
      [
        'newly requires query.site',
        ({ paths }) =>
          paths['/api/v1/tags'].get.parameters.push({ name: 'site', in: 'query', required: true }),
      ],
    ])('REST: %s', (message, plantBreak) => {
      const document = structuredClone(seen.openApi);
      plantBreak(document);
      expect(openApiBreaks(releasedOpenApi, document)).toContainEqual(expect.stringContaining(message));
    });

    it('a dropped GraphQL field', () => {
      const schema = buildSchema(
        printSchema(seen.graphql).replace(/(^type Asset \{.*?^ {2})name:/ms, '$1title:'),
      );
      expect(graphqlBreaks(schema)).toEqual(['Asset.name was removed.']);
    });
  });
});
