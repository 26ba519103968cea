import { z } from 'zod';
import { ROLES } from './roles.ts';

const GROUPS_HELP = 'must be JSON such as {"reliability": [{"role": "engineer", "assetId": null}]}';

const groupRoles = z.record(
  z.string(),
  z.array(z.strictObject({ role: z.enum(ROLES), assetId: z.uuid().nullable().default(null) })),
);

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Read only where PRODROME_OIDC_ISSUER is set. */
export const oidcEnvironment = z
  .object({
    PRODROME_OIDC_ISSUER: z
      .url({ protocol: /^https?$/ })
      .refine((url) => /^(https:|http:\/\/(127\.0\.0\.1|localhost)[:/])/.test(url), 'must use https'),
    PRODROME_OIDC_CLIENT_ID: z.string(),
    PRODROME_OIDC_CLIENT_SECRET: z.string(),
    PRODROME_OIDC_CLIENT_AUTH: z
      .enum(['client_secret_basic', 'client_secret_post'])
      .default('client_secret_basic'),
    PRODROME_OIDC_SCOPE: z.string().default('openid profile email'),
    PRODROME_OIDC_GROUPS_CLAIM: z.string().default('groups'),
    PRODROME_OIDC_GROUP_ROLES: z
      .string(GROUPS_HELP)
      .transform(parseJson)
      .refine((value) => value !== undefined, GROUPS_HELP)
      .pipe(groupRoles),
    PRODROME_PUBLIC_URL: z.url({ error: 'is needed for single sign-on, which sends people back to it' }),
  })
  .transform((env) => ({
    issuer: env.PRODROME_OIDC_ISSUER,
    clientId: env.PRODROME_OIDC_CLIENT_ID,
    clientSecret: env.PRODROME_OIDC_CLIENT_SECRET,
    clientAuth: env.PRODROME_OIDC_CLIENT_AUTH,
    scope: env.PRODROME_OIDC_SCOPE,
    groupsClaim: env.PRODROME_OIDC_GROUPS_CLAIM,
    groupRoles: new Map(Object.entries(env.PRODROME_OIDC_GROUP_ROLES)),
    redirectUri: new URL('/api/v1/oidc/callback', env.PRODROME_PUBLIC_URL).href,
  }));

export type OidcSettings = z.output<typeof oidcEnvironment>;
