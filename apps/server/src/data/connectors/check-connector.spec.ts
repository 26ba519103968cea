import { checkConnector } from './check-connector.ts';
import { DEFAULT_OPTIONS, connectorInput } from './connectors.schemas.ts';

const node = { nodeId: 'i=1', tag: 'a' };

// These only read text: nothing is dialled.
it.each([
  [{ url: 'localhost:1883' }, /mqtt:\/\/host:port or mqtts/],
  [{ kind: 'opcua' }, /opc.tcp:\/\/host:port/],
  [{ url: 'mqtt://name:secret@localhost' }, /their own fields/],
  [{ url: 'mqtt://[fe80::1]' }, /link-local/],
  [{ sealedPassword: 'x' }, /a password needs one/],
  [{ kind: 'pi-web-api', url: 'https://[fe80::1]/piwebapi' }, /link-local/],
  [{ kind: 'sql', url: 'postgres://localhost/plant?host=/tmp' }, /the database's name/],
  [{ kind: 'sql', url: 'mysql://localhost/plant' }, /username/],
  [{ kind: 'sql', url: 'mysql://localhost/plant', username: 'a' }, /options.table/],
  [
    { kind: 'pi-web-api', url: 'https://localhost', options: { ...DEFAULT_OPTIONS, nodes: [node] } },
    /a path/,
  ],
  [{ kind: 'sql', url: 'mysql://127.0.0.1/plant', options: { ...DEFAULT_OPTIONS, tls: true } }, /host name/],
  [{ kind: 'mqtt' }, /options.topics/],
  [{ options: { ...DEFAULT_OPTIONS, nodes: [node, node] } }, /two nodes have the tag "a"/],
  [{ options: { ...DEFAULT_OPTIONS, caCertificate: 'x' } }, /PEM/],
])('refuses a connector with a flaw (%#)', (flaw: object, reason) => {
  const sound = {
    kind: 'sparkplug' as const,
    url: 'mqtt://localhost',
    username: '',
    sealedPassword: null,
    options: DEFAULT_OPTIONS,
  };
  expect(() => checkConnector({ ...sound, ...flaw })).toThrow(reason);
});

it('takes only well-formed topic filters', () => {
  const isTaken = (topic: string) =>
    connectorInput.safeParse({ name: 'a', kind: 'mqtt', url: '', options: { topics: [topic] } }).success;
  expect(['#', 'a/+/b', 'a/#', '', 'a#', '#/a', 'a/b+'].filter(isTaken)).toEqual(['#', 'a/+/b', 'a/#']);
});
