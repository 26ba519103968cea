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
  .describe('Fixed, because the audit log names it.');

const displayName = z.string().trim().max(200);

export const userInput = z.strictObject({
  username,
  displayName: displayName.default(''),
  password: passwordInput.optional().describe('Without one, the user can act only through tokens.'),
  grants: grantsInput.min(1),
});
export type UserInput = z.output<typeof userInput>;

export const userChanges = z
  .strictObject({
    displayName,
    password: passwordInput.describe("Ends the user's sessions, and lifts a lock-out."),
    grants: grantsInput.describe('Replaces those in the parts that you administer.'),
    disabled: z.boolean(),
    reason: noteInput,
  })
  .partial();
export type UserChanges = z.output<typeof userChanges>;

export const userSchema = z
  .object({
    id: z.uuid(),
    username: z.string(),
    displayName: z.string(),
    grants: z.array(grantSchema).describe('Those in the parts that you administer.'),
    hasPassword: z.boolean(),
    disabled: z.boolean(),
    createdAt: timeOutput,
  })
  .meta({ id: 'User' });
export type UserView = z.output<typeof userSchema>;
export const userPage = pageOf(userSchema);

export const usersQuery = pageQuery.extend({ search: z.string().max(200).optional() });
export type UsersQuery = z.output<typeof usersQuery>;
