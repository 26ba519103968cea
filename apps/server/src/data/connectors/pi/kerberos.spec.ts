import { execFile, execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { eventually } from '../../../../test/api.ts';
import { YEAR, backfill, stored } from '../../../../test/history.ts';
import { PiServer, pointPath } from '../../../../test/pi-server.ts';
import { findProgram } from '../../../../test/programs.ts';
import { useServer } from '../../../../test/server.ts';
import { freePort } from '../../../platform/embedded/free-port.ts';

const PROGRAMS = ['krb5kdc', 'kdb5_util', 'kadmin.local'];
/** A node_modules folder that holds the optional package. */
const PACKAGES = process.env.PRODROME_TEST_KERBEROS ?? '';
const ACCEPT = `require('kerberos').initializeServer('HTTP@localhost').then(async (server) => {
  await server.step(process.argv[1]);
  console.log(server.username);
})`;

(PACKAGES ? describe : describe.skip)('with a KDC', () => {
  const pi = new PiServer();
  const callers = new Set<string>();
  let cleanUp: () => void;

  const server = useServer(async () => {
    const folder = mkdtempSync(join(tmpdir(), 'prodrome-kdc-'));
    const address = `127.0.0.1:${await freePort()}`;
    const file = (name: string) => join(folder, name);
    writeFileSync(
      file('krb5.conf'),
      `[libdefaults]
         default_realm = PLANT.TEST
         dns_lookup_kdc = false
         dns_canonicalize_hostname = false
         qualify_shortname = ""
       [realms]
         PLANT.TEST = {
           kdc = ${address}
           kdc_listen = ${address}
           kdc_tcp_listen = ${address}
           database_name = ${file('principals')}
           key_stash_file = ${file('stash')}
         }\n`.replace(/^ +/gm, ''),
    );
    const realm = {
      KRB5_CONFIG: file('krb5.conf'),
      KRB5_KDC_PROFILE: file('krb5.conf'),
      KRB5RCACHEDIR: folder,
      NODE_PATH: PACKAGES,
    };
    const env = { ...process.env, ...realm, KRB5_KTNAME: file('pi.keytab') };
    const [kdc, util, admin] = PROGRAMS.map((name) => findProgram(name)!);
    execFileSync(util, ['create', '-s', '-P', 'the-master-key'], { env, stdio: 'pipe' });
    const commands = Object.entries({ prodrome: 'prodrome.keytab', 'HTTP/localhost': 'pi.keytab' }).map(
      ([name, keytab]) => `addprinc -randkey ${name}\nktadd -k ${file(keytab)} ${name}\n`,
    );
    execFileSync(admin, [], { env, input: commands.join(''), stdio: 'pipe' });
    const child = spawn(kdc, ['-n'], { env });
    cleanUp = () => {
      child.kill();
      pi.stop();
      rmSync(folder, { recursive: true, force: true });
    };
    let log = '';
    child.stderr.on('data', (text) => (log += text));
    await eventually(() => log.includes('starting'));

    pi.challenge = 'Negotiate';
    // In a process of its own, which has the realm's settings and refuses a token that it has seen.
    pi.accepts = (given) =>
      promisify(execFile)(process.execPath, ['-e', ACCEPT, given.replace('Negotiate ', '')], { env }).then(
        ({ stdout }) => Boolean(callers.add(stdout.trim())),
        () => false,
      );
    await pi.start(undefined, 'localhost');
    return { env: { ...realm, KRB5_CLIENT_KTNAME: file('prodrome.keytab'), KRB5CCNAME: file('tickets') } };
  });
  afterAll(() => cleanUp?.());

  const add = async (fields: object) => {
    const nodes = [{ nodeId: pointPath('FLOW'), tag: 'flow' }];
    const options = { authentication: 'kerberos', nodes };
    return (
      await server.api.post('connectors', {
        name: 'PI',
        kind: 'pi-web-api',
        url: pi.url,
        enabled: false,
        options,
        ...fields,
      })
    ).id;
  };
  const range = { from: YEAR.from, to: YEAR.from + 1_000 };

  it('signs in from a keytab', async () => {
    pi.points = [{ name: 'FLOW', events: [{ time: YEAR.from, value: 41.5 }] }];
    expect((await backfill(server.api, await add({}), range)).error).toBeNull();
    expect(await stored(server.api, 'flow')).toEqual([[YEAR.from, 41.5]]);
    expect([...callers]).toEqual(['prodrome@PLANT.TEST']);
  });

  it('says when it has no ticket, and when the server wants one', async () => {
    expect((await backfill(server.api, await add({ username: 'stranger' }), range)).error).toMatch(
      /no ticket for HTTP\/localhost/,
    );
    const options = { nodes: [{ nodeId: pointPath('FLOW'), tag: 'flow' }] };
    expect((await backfill(server.api, await add({ options }), range)).error).toMatch(/It takes Kerberos/);
  });
});
