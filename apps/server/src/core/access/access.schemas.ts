import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { nameInput, timeOutput } from '../../platform/http/schemas.ts';
import { PERMISSIONS } from '../../platform/http/permissions.ts';
import { ROLES } from '../../platform/settings/roles.ts';

const typedPassword = z.string().min(1).max(1_000);
export const passwordInput = z.string().min(10, 'must have at least 10 characters').max(1_000);

export const signInInput = z.strictObject({ username: nameInput, password: typedPassword });
export type SignInInput = z.output<typeof signInInput>;

export const passwordChange = z.strictObject({ currentPassword: typedPassword, newPassword: passwordInput });
export type PasswordChange = z.output<typeof passwordChange>;

const grantFields = {
  role: z.enum(ROLES),
  assetId: z
    .uuid()
    .nullable()
    .describe('The role holds on this asset and all below it. Null is the whole plant.'),
};
export const grantSchema = z.object(grantFields).meta({ id: 'Grant' });
export const grantsInput = z.array(z.strictObject(grantFields)).max(200);

export const sessionSchema = z
  .object({
    name: z.string(),
    userId: z.uuid().nullable(),
    permissions: z.array(z.enum(PERMISSIONS)).describe('Those held on at least one part of the plant.'),
    wholePlant: z.array(z.enum(PERMISSIONS)).describe('Those held on all of it.'),
  })
  .meta({ id: 'Session' });
export type Session = z.output<typeof sessionSchema>;

const owner = z.uuid().optional().describe('A user whom you administer. By default, you.');

export const tokenInput = z.strictObject({
  name: nameInput,
  expiresInDays: z.int().min(1).max(3_650).default(90),
  scope: grantsInput
    .min(1)
    .optional()
    .describe('The most that it may do. By default, all that its user may.'),
  userId: owner,
});
export type TokenInput = z.output<typeof tokenInput>;

export const tokensQuery = pageQuery.extend({ userId: owner });
export type TokensQuery = z.output<typeof tokensQuery>;

export const tokenSchema = z
  .object({
    id: z.uuid(),
    userId: z.uuid(),
    name: z.string(),
    scope: z.array(grantSchema).nullable(),
    expiresAt: timeOutput,
    revokedAt: timeOutput.nullable(),
    lastUsedAt: timeOutput.nullable(),
    createdAt: timeOutput,
  })
  .meta({ id: 'Token' });
export const tokenPage = pageOf(tokenSchema);

export const newTokenSchema = tokenSchema
  .extend({ secret: z.string().describe('Shown only this once.') })
  .meta({ id: 'NewToken' });
