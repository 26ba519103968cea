import { BadGatewayException, Injectable, NotFoundException, UnauthorizedException } from '@nestjs/common';
import type { Configuration } from 'openid-client';
import type { OidcSettings } from '../../platform/settings/oidc-settings.ts';
import { Settings } from '../../platform/settings/settings.ts';

/** What the browser keeps while it is away at the provider. */
export interface Flow {
  readonly state: string;
  readonly nonce: string;
  readonly verifier: string;
}

export type Claims = Record<string, unknown> & { readonly iss: string; readonly sub: string };

/** Entra ID leaves out the groups of someone who has over 200, and says only that they are to be had elsewhere. */
export function withholdsGroups(claims: Claims, groupsClaim: string): boolean {
  const isElsewhere =
    Object.hasOwn(claims._claim_names ?? {}, groupsClaim) ||
    (groupsClaim === 'groups' && Boolean(claims.hasgroups));
  return isElsewhere && !(groupsClaim in claims);
}

interface OAuthError {
  readonly error?: string;
  readonly error_description?: string;
}

/** The library's own message says only where the provider put its answer: in the body, the address or a header. */
function causeOf(failure: Error & OAuthError & { status?: number }): string {
  const challenges = Array.isArray(failure.cause) ? (failure.cause as { parameters?: OAuthError }[]) : [];
  const { error, error_description: description } = challenges[0]?.parameters ?? failure;
  const cause = ([error, description].filter(Boolean).join(': ') || failure.message)
    .slice(0, 300)
    .replace(/\.$/, '');
  const isClientRefused =
    error === 'invalid_client' || error === 'unauthorized_client' || (!error && failure.status === 401);
  return isClientRefused
    ? `${cause}. It refused Prodrome itself: an administrator should check PRODROME_OIDC_CLIENT_ID, PRODROME_OIDC_CLIENT_SECRET and PRODROME_OIDC_CLIENT_AUTH`
    : cause;
}

/** The identity provider: the authorisation code flow, with PKCE. */
@Injectable()
export class Provider {
  private configuration?: Configuration;

  constructor(private readonly all: Settings) {}

  get settings(): OidcSettings {
    if (!this.all.oidc) throw new NotFoundException('Single sign-on is not set up.');
    return this.all.oidc;
  }

  async begin(): Promise<{ url: URL; flow: Flow }> {
    const { scope, redirectUri } = this.settings;
    const client = await import('openid-client');
    const flow = {
      state: client.randomState(),
      nonce: client.randomNonce(),
      verifier: client.randomPKCECodeVerifier(),
    };
    const url = client.buildAuthorizationUrl(await this.discover(), {
      redirect_uri: redirectUri,
      scope,
      state: flow.state,
      nonce: flow.nonce,
      code_challenge: await client.calculatePKCECodeChallenge(flow.verifier),
      code_challenge_method: 'S256',
    });
    return { url, flow };
  }

  /** The ID token's claims, joined by the user-info endpoint's where the token names no groups. */
  async finish(search: string, { state, nonce, verifier }: Flow): Promise<Claims> {
    const { redirectUri, groupsClaim } = this.settings;
    const [client, configuration] = [await import('openid-client'), await this.discover()];
    try {
      const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
      const tokens = await client.authorizationCodeGrant(
        configuration,
        new URL(redirectUri + search),
        checks,
      );
      const claims = tokens.claims() as Claims;
      if (
        groupsClaim in claims ||
        withholdsGroups(claims, groupsClaim) ||
        !configuration.serverMetadata().userinfo_endpoint
      )
        return claims;
      return { ...(await client.fetchUserInfo(configuration, tokens.access_token, claims.sub)), ...claims };
    } catch (error) {
      throw new UnauthorizedException(
        `The identity provider did not confirm who you are: ${causeOf(error as Error)}.`,
      );
    }
  }

  /** On first use, so that a provider that is down cannot keep Prodrome from starting. */
  private async discover(): Promise<Configuration> {
    const { issuer, clientId, clientSecret, clientAuth } = this.settings;
    const client = await import('openid-client');
    const execute = issuer.startsWith('http:') ? [client.allowInsecureRequests] : [];
    const authenticate =
      clientAuth === 'client_secret_post' ? client.ClientSecretPost : client.ClientSecretBasic;
    return (this.configuration ??= await client
      .discovery(new URL(issuer), clientId, undefined, authenticate(clientSecret), {
        execute,
        timeout: 10,
      })
      .catch((error: Error) => {
        throw new BadGatewayException(`The identity provider cannot be reached: ${error.message}.`);
      }));
  }
}
