import { InputError } from '@prodrome/sdk';
import { createRequire } from 'node:module';
import { SignInRefused, type Target, describeError } from '../source.ts';

/** What is used of the `kerberos` package. */
interface Kerberos {
  readonly GSS_MECH_OID_SPNEGO: number;
  initializeClient(
    service: string,
    options: { mechOID: number; principal?: string; user?: string; pass?: string },
  ): Promise<{ step(challenge: string): Promise<string> }>;
}

/** It has native code, which few sites need, so it is not installed with Prodrome. */
function loadKerberos(): Kerberos {
  try {
    return createRequire(import.meta.url)('kerberos') as Kerberos;
  } catch (error) {
    throw new InputError(
      `Kerberos needs the optional package "kerberos". Install it beside Prodrome, and restart. ${describeError(error).slice(0, 100)}`,
    );
  }
}

/** A token for one request: servers refuse one that they have seen. The password is used only on Windows. */
export async function negotiate({ url, username, password }: Target): Promise<string> {
  const kerberos = loadKerberos();
  const { hostname } = new URL(url);
  const service = process.platform === 'win32' ? `HTTP/${hostname}` : `HTTP@${hostname}`;
  const account = username && { principal: username, user: username, pass: password };
  try {
    const client = await kerberos.initializeClient(service, {
      mechOID: kerberos.GSS_MECH_OID_SPNEGO,
      ...account,
    });
    return `Negotiate ${await client.step('')}`;
  } catch (error) {
    const Refusal = password ? SignInRefused : InputError;
    throw new Refusal(`Kerberos gave no ticket for HTTP/${hostname}: ${describeError(error)}`);
  }
}
