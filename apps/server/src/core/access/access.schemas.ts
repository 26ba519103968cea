import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { nameInput, timeOutput } from '../../platform/http/schemas.ts';
import { PERMISSIONS } from '../../platform/http/permissions.ts';
import { ROLES } from '../../platform/settings/roles.ts';

const typedPassword = z.string().min(1).max(1_000);
export const passwordInput = z.string().min(10, 'must have at least 10 characters').max(1_000);

export const signInInput = z.strictObject({
  username: nameInput.describe('The name under which the user signs in.'),
  password: typedPassword.describe("That user's password. Repeated wrong ones lock the sign-in for a while."),
});
export type SignInInput = z.output<typeof signInInput>;

export const passwordChange = z.strictObject({
  currentPassword: typedPassword.describe('The password that you have now, as proof that it is you.'),
  newPassword: passwordInput.describe('The one to replace it, of at least 10 characters.'),
});
export type PasswordChange = z.output<typeof passwordChange>;

const grantFields = {
  role: z
    .enum(ROLES)
    .describe(
      'A viewer reads; an engineer also operates; an approver also approves versions; an administrator may do everything.',
    ),
  assetId: z
    .uuid()
    .nullable()
    .describe('The role holds on this asset and all below it. Null is the whole plant.'),
};
export const grantSchema = z.object(grantFields).meta({ id: 'Grant' });
export const grantsInput = z.array(z.strictObject(grantFields)).max(200);

export const sessionSchema = z
  .object({
    name: z.string().describe('The name under which the audit log records what you do.'),
    userId: z
      .uuid()
      .nullable()
      .describe("Your user. Null for the administrator's token that the server's settings give."),
    permissions: z.array(z.enum(PERMISSIONS)).describe('What you may do on at least one part of the plant.'),
    wholePlant: z.array(z.enum(PERMISSIONS)).describe('What you may do on all of it.'),
  })
  .meta({ id: 'Session' });
export type Session = z.output<typeof sessionSchema>;

const owner = z.uuid().optional().describe('A user whom you administer. By default, you.');

export const tokenInput = z.strictObject({
  name: nameInput.describe('What to call it in lists, such as the system that will use it.'),
  expiresInDays: z.int().min(1).max(3_650).default(90).describe('How many days from now it stops working.'),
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
    id: z.uuid().describe('Names this token in `tokens/{id}`. It is not the secret.'),
    userId: z.uuid().describe('The user for whom it acts.'),
    name: z.string().describe('What it is called in lists.'),
    scope: z
      .array(grantSchema)
      .nullable()
      .describe('The most that it may do. Null is all that its user may.'),
    expiresAt: timeOutput.describe('When it stops working.'),
    revokedAt: timeOutput.nullable().describe('When it was revoked. Null if it has not been.'),
    lastUsedAt: timeOutput.nullable().describe('About when a request last came with it. Null if none has.'),
    createdAt: timeOutput.describe('When it was made.'),
  })
  .meta({ id: 'Token' });
export const tokenPage = pageOf(tokenSchema);

export const newTokenSchema = tokenSchema
  .extend({ secret: z.string().describe('What to send as `Authorization: Bearer`. Shown only this once.') })
  .meta({ id: 'NewToken' });
