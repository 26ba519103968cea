import { InputError } from '@prodrome/sdk';
import {
  type ClientSession,
  type EndpointDescription,
  MessageSecurityMode,
  OPCUAClient,
  type OPCUAClientOptions,
  SecurityPolicy,
  UserTokenType,
  setErrorLogger,
  setWarningLogger,
} from 'node-opcua-client';
import { InMemoryCertificateKeyPairProvider, InMemoryCertificateStore } from 'node-opcua-common';
import { convertPEMtoDER, makePrivateKeyFromPem, split_der } from 'node-opcua-crypto';
import { X509Certificate } from 'node:crypto';
import { checkedAddress } from '../../../platform/http/link-local.ts';
import { type Target, UntrustedServer, describeError, whenAborted } from '../source.ts';
import { APPLICATION, type Identity } from './identity.ts';

// The library prints coloured text into our JSON log. What matters reaches us as errors.
setWarningLogger(() => undefined);
setErrorLogger(() => undefined);

const DEFAULT_PORT = 4840;
const CONNECT_MS = 30_000;
const MODES = {
  'sign-and-encrypt': MessageSecurityMode.SignAndEncrypt,
  sign: MessageSecurityMode.Sign,
  none: MessageSecurityMode.None,
};
/** Strongest first. The older ones rest on SHA-1, and the OPC Foundation has deprecated them. */
const POLICIES = [
  SecurityPolicy.Aes256_Sha256_RsaPss,
  SecurityPolicy.Basic256Sha256,
  SecurityPolicy.Aes128_Sha256_RsaOaep,
];

/** The library takes no `lookup`, so it is given the address that was checked. */
async function checkedUrl(text: string): Promise<string> {
  const { hostname, port, pathname } = new URL(text);
  const address = await checkedAddress(hostname);
  const host = address.includes(':') ? `[${address}]` : address;
  return `opc.tcp://${host}:${port || DEFAULT_PORT}${pathname}`;
}

function secureChannel(endpoints: EndpointDescription[], { options }: Target): OPCUAClientOptions {
  const securityMode = MODES[options.security];
  for (const securityPolicy of POLICIES) {
    const { serverCertificate } =
      endpoints.find(
        (offer) => offer.securityMode === securityMode && offer.securityPolicyUri === securityPolicy,
      ) ?? {};
    if (!serverCertificate) continue;
    const [leaf] = split_der(serverCertificate);
    const { fingerprint256 } = new X509Certificate(leaf);
    if (fingerprint256 !== options.serverFingerprint) throw new UntrustedServer(fingerprint256);
    return { securityMode, securityPolicy, serverCertificate: leaf };
  }
  const offers = endpoints.map(
    (offer) => `${MessageSecurityMode[offer.securityMode]} with ${offer.securityPolicyUri?.split('#')[1]}`,
  );
  throw new InputError(
    `The server has no current policy for "${options.security}". It offers: ${[...new Set(offers)].join(', ')}.`,
  );
}

/**
 * Opens a session, hands it to `use`, and closes it. The library's own reconnection is off: the caller starts
 * afresh, which also serves after the server has restarted.
 */
export async function withSession<Result>(
  target: Target,
  identity: Identity,
  signal: AbortSignal,
  use: (session: ClientSession) => Promise<Result>,
): Promise<Result> {
  const clients: OPCUAClient[] = [];
  const broken = Promise.withResolvers<never>();
  let isOver = false;
  const deadline = setTimeout(
    () => broken.reject(new InputError('The server did not answer in time.')),
    CONNECT_MS,
  );
  void whenAborted(signal).then(() => broken.reject(signal.reason));

  async function connect(url: string, security: OPCUAClientOptions): Promise<OPCUAClient> {
    if (isOver) throw new Error('The session is no longer wanted.');
    const client = OPCUAClient.create({
      ...APPLICATION,
      ...security,
      certificateKeyPairProvider: new InMemoryCertificateKeyPairProvider(
        [convertPEMtoDER(identity.certificate)],
        makePrivateKeyFromPem(identity.privateKey),
      ),
      clientCertificateManager: new InMemoryCertificateStore(),
      connectionStrategy: { maxRetry: 0 },
      // Servers often name themselves by a host name that only they know.
      endpointMustExist: false,
    });
    clients.push(client);
    await client.connect(url);
    return client;
  }

  async function open(): Promise<Result> {
    const url = await checkedUrl(target.url);
    let client = await connect(url, {});
    if (target.options.security !== 'none') {
      const security = secureChannel(await client.getEndpoints(), target);
      await client.disconnect();
      client = await connect(url, security).catch((error: unknown) => {
        throw new InputError(
          `The server refused a secured channel. It may not yet trust Prodrome's certificate. ${describeError(error)}`,
        );
      });
    }
    const { username: userName, password } = target;
    const session = await client.createSession(
      userName ? { type: UserTokenType.UserName, userName, password } : { type: UserTokenType.Anonymous },
    );
    clearTimeout(deadline);
    client.on('close', () => broken.reject(new InputError('The server closed the connection.')));
    return use(session);
  }

  try {
    return await Promise.race([open(), broken.promise]);
  } finally {
    isOver = true;
    clearTimeout(deadline);
    await Promise.allSettled(clients.map((client) => client.disconnect()));
  }
}
