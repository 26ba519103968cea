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
      if (groupsClaim in claims || !configuration.serverMetadata().userinfo_endpoint) return claims;
      return { ...(await client.fetchUserInfo(configuration, tokens.access_token, claims.sub)), ...claims };
    } catch (error) {
      throw new UnauthorizedException(
        `The identity provider did not confirm who you are: ${(error as Error).message}.`,
      );
    }
  }

  /** On first use, so that a provider that is down cannot keep Prodrome from starting. */
  private async discover(): Promise<Configuration> {
    const { issuer, clientId, clientSecret } = this.settings;
    const client = await import('openid-client');
    const execute = issuer.startsWith('http:') ? [client.allowInsecureRequests] : [];
    return (this.configuration ??= await client
      .discovery(new URL(issuer), clientId, undefined, client.ClientSecretBasic(clientSecret), {
        execute,
        timeout: 10,
      })
      .catch((error: Error) => {
        throw new BadGatewayException(`The identity provider cannot be reached: ${error.message}.`);
      }));
  }
}
