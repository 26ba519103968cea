import { z } from 'zod';
import { grantSchema, grantsInput, passwordInput } from '../access/access.schemas.ts';
import { SYSTEM } from '../access/actor.ts';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { noteInput, timeOutput } from '../../platform/http/schemas.ts';

const username = z
  .string()
  .trim()
  .toLowerCase()
  .max(200)
  .regex(/^[\p{L}\p{N}][\p{L}\p{N}._@+-]*$/u, 'must be letters and digits, with . _ @ + or - and no spaces')
  .refine((name) => name !== SYSTEM.name.toLowerCase(), 'is the name under which Prodrome itself acts')
  .describe(
    'The name to sign in with, kept in lower case. It cannot be changed, because the audit log names it.',
  );

const displayName = z.string().trim().max(200).describe("The person's full name, for lists. May be empty.");

export const userInput = z.strictObject({
  username,
  displayName: displayName.default(''),
  password: passwordInput.optional().describe('Without one, the user can act only through tokens.'),
  grants: grantsInput.min(1).describe('The roles to give, each on a part of the plant.'),
});
export type UserInput = z.output<typeof userInput>;

export const userChanges = z
  .strictObject({
    displayName,
    password: passwordInput.describe("A new password. It ends the user's sessions, and lifts a lock-out."),
    grants: grantsInput.describe("Replaces the user's roles in the parts of the plant that you administer."),
    disabled: z
      .boolean()
      .describe('True keeps the user from signing in or using tokens; false lets them again.'),
    reason: noteInput.describe('Why the user is changed. Kept in the audit log.'),
  })
  .partial();
export type UserChanges = z.output<typeof userChanges>;

export const userSchema = z
  .object({
    id: z.uuid().describe('Names this user in `users/{id}`, and as a `userId` or `assigneeId`.'),
    username: z.string().describe('The name to sign in with, which the audit log records.'),
    displayName: z.string().describe("The person's full name. May be empty."),
    grants: z.array(grantSchema).describe("The user's roles in the parts of the plant that you administer."),
    hasPassword: z.boolean().describe('False for one who uses single sign-on, or only tokens.'),
    disabled: z.boolean().describe('The user can neither sign in nor use tokens.'),
    createdAt: timeOutput.describe('When the user was added.'),
  })
  .meta({ id: 'User' });
export type UserView = z.output<typeof userSchema>;
export const userPage = pageOf(userSchema);

export const usersQuery = pageQuery.extend({
  search: z.string().max(200).optional().describe('Part of a user name or a full name.'),
});
export type UsersQuery = z.output<typeof usersQuery>;
