import { InputError } from '@prodrome/sdk';
import { X509Certificate } from 'node:crypto';
import { isLinkLocal } from '../../platform/http/link-local.ts';
import type { Connector } from './connector.entity.ts';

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
export function checkConnector({
  kind,
  url,
  username,
  sealedPassword,
  options,
}: Pick<Connector, 'kind' | 'url' | 'username' | 'sealedPassword' | 'options'>): void {
  checkUrl(url, kind === 'opcua' ? ['opc.tcp:'] : ['mqtt:', 'mqtts:']);
  if (sealedPassword && !username) throw new InputError('username: a password needs one.');
  if (kind === 'mqtt' && options.topics.length === 0)
    throw new InputError('options.topics: name at least one, such as plant/#.');
  const tags = new Set<string>();
  for (const { tag } of options.nodes) {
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
