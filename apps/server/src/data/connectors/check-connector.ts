import { BadRequestException } from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import { X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import { isLinkLocal } from '../../platform/http/link-local.ts';
import type { Connector } from './connector.entity.ts';
import type { ConnectorKind, ConnectorOptions } from './connectors.schemas.ts';

type Settings = Pick<Connector, 'kind' | 'url' | 'username' | 'sealedPassword' | 'options'>;

const SCHEMES: Record<ConnectorKind, readonly string[]> = {
  opcua: ['opc.tcp:'],
  mqtt: ['mqtt:', 'mqtts:'],
  sparkplug: ['mqtt:', 'mqtts:'],
  'pi-web-api': ['https:', 'http:'],
  sql: ['postgres:', 'postgresql:', 'mysql:', 'mariadb:'],
};

const NODE_IDS: Partial<Record<ConnectorKind, readonly [RegExp, string]>> = {
  opcua: [/^(ns=\d{1,5};)?(i=\d{1,10}|[sgb]=.+)$/, 'a node id, such as ns=2;s=Pump.Flow'],
  'pi-web-api': [/^\\\\[^\\]/, String.raw`a path, such as \\server\point`],
};

const NAMES_NEEDED = {
  long: ['table', 'timeColumn', 'tagColumn', 'valueColumn'],
  wide: ['table', 'timeColumn'],
  ignition: [],
} as const;

export function checkNodeId(kind: ConnectorKind, field: string, nodeId: string): void {
  const [pattern, form] = NODE_IDS[kind] ?? [];
  if (pattern && !pattern.test(nodeId)) throw new BadRequestException(`${field}: must be ${form}`);
}

function checkDatabase(url: string, username: string, options: ConnectorOptions): void {
  const { protocol, hostname, pathname, search } = new URL(url);
  if (!/^\/[^/]+$/.test(pathname) || search)
    throw new InputError("url: must end in the database's name, as in postgres://host:5432/plant.");
  // For an address, mysql2 would take the authority's certificate of any host.
  if (options.tls && !protocol.startsWith('postgres') && (isIP(hostname) || hostname.startsWith('[')))
    throw new InputError("url: to encrypt, give the host name that is in the server's certificate.");
  if (!username) throw new InputError('username: a database needs one.');
  const missing = NAMES_NEEDED[options.layout].find((name) => !options[name]);
  if (missing) throw new InputError(`options.${missing}: a ${options.layout} table needs one.`);
}

/** Whether the password would go elsewhere, or less safely. */
export function isRedirected(before: Settings, after: Settings): boolean {
  const guards = ['security', 'authentication', 'tls'] as const;
  const isHistorian = after.kind === 'pi-web-api' || after.kind === 'sql';
  return (
    after.url !== before.url ||
    guards.some((name) => after.options[name] !== before.options[name]) ||
    (isHistorian && after.options.caCertificate !== before.options.caCertificate)
  );
}

function checkUrl(text: string, schemes: readonly string[]): void {
  const url = URL.parse(text);
  if (!url?.hostname || !schemes.includes(url.protocol)) {
    throw new InputError(`url: must be ${schemes.map((scheme) => `${scheme}//host:port`).join(' or ')}.`);
  }
  if (url.username || url.password)
    throw new InputError('url: give the user name and password in their own fields.');
  if (isLinkLocal(url.hostname)) throw new InputError('url: a link-local address is refused.');
}

/** What depends on several fields, and so can be checked only on the whole connector. */
export function checkConnector({ kind, url, username, sealedPassword, options }: Settings): void {
  checkUrl(url, SCHEMES[kind]);
  if (kind === 'sql') checkDatabase(url, username, options);
  const isBearer = kind === 'pi-web-api' && options.authentication === 'bearer';
  if (isBearer && !sealedPassword)
    throw new InputError("password: Bearer needs the client's secret, or a token.");
  if (sealedPassword && !username && !isBearer) throw new InputError('username: a password needs one.');
  if (kind === 'mqtt' && options.topics.length === 0)
    throw new InputError('options.topics: name at least one, such as plant/#.');
  const tags = new Set<string>();
  for (const [index, { nodeId, tag }] of options.nodes.entries()) {
    checkNodeId(kind, `options.nodes.${index}.nodeId`, nodeId);
    if (tags.has(tag))
      throw new InputError(`options.nodes: two nodes have the tag "${tag}". Give each its own.`);
    tags.add(tag);
  }
  try {
    if (options.caCertificate) new X509Certificate(options.caCertificate);
  } catch {
    throw new InputError('options.caCertificate: must be a certificate in PEM form.');
  }
  // Options are returned and audited, so a key pasted along with its certificate would be on show.
  if (options.caCertificate.includes('PRIVATE KEY'))
    throw new InputError('options.caCertificate: leave out the private key.');
}
