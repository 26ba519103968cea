import {
  CertificatePurpose,
  createSelfSignedCertificate,
  generatePrivateKey,
  privateKeyToPEM,
} from 'node-opcua-crypto';

export const APPLICATION = { applicationName: 'Prodrome', applicationUri: 'urn:prodrome:connector' };

const VALID_DAYS = 3_650;

/** The certificate by which OPC UA servers know Prodrome, and its key, both in PEM form. */
export interface Identity {
  readonly certificate: string;
  readonly privateKey: string;
}

export async function createIdentity(): Promise<Identity> {
  const key = await generatePrivateKey(2048);
  const { cert } = await createSelfSignedCertificate({
    privateKey: key,
    subject: `CN=${APPLICATION.applicationName}`,
    applicationUri: APPLICATION.applicationUri,
    dns: ['prodrome'],
    // A day back, for servers whose clocks are behind.
    notBefore: new Date(Date.now() - 86_400_000),
    validity: VALID_DAYS,
    purpose: CertificatePurpose.ForApplication,
  });
  return { certificate: cert, privateKey: (await privateKeyToPEM(key)).privPem };
}
