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

/** OPC UA Part 6, 6.2.2, has the subject name the organization that runs the application. */
export async function createIdentity(organization: string): Promise<Identity> {
  // The subject is parsed from text, in which punctuation has meanings, and the library garbles all but ASCII.
  const name =
    organization
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/[^a-z\d.-]+/gi, ' ')
      .trim()
      .slice(0, 64) || APPLICATION.applicationName;
  const key = await generatePrivateKey(2048);
  const { cert } = await createSelfSignedCertificate({
    privateKey: key,
    subject: `/CN=${APPLICATION.applicationName}/O=${name}`,
    applicationUri: APPLICATION.applicationUri,
    dns: ['prodrome'],
    // A day back, for servers whose clocks are behind.
    notBefore: new Date(Date.now() - 86_400_000),
    validity: VALID_DAYS,
    purpose: CertificatePurpose.ForApplication,
  });
  return { certificate: cert, privateKey: (await privateKeyToPEM(key)).privPem };
}
