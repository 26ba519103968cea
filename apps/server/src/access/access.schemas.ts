import { z } from 'zod';
import { pageOf } from '../database/paging.ts';
import { nameInput, timeOutput } from '../http/schemas.ts';
import { PERMISSIONS } from './actor.ts';

export const signInInput = z.strictObject({ username: nameInput, password: z.string().min(1).max(1_000) });
export type SignInInput = z.output<typeof signInInput>;

export const sessionSchema = z
  .object({
    name: z.string(),
    userId: z.uuid().nullable(),
    permissions: z.array(z.enum(PERMISSIONS)).describe('Those held on at least one part of the plant.'),
  })
  .meta({ id: 'Session' });
export type Session = z.output<typeof sessionSchema>;

export const tokenInput = z.strictObject({
  name: nameInput,
  expiresInDays: z.int().min(1).max(3_650).default(90),
});
export type TokenInput = z.output<typeof tokenInput>;

export const tokenSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    expiresAt: timeOutput,
    revokedAt: timeOutput.nullable(),
    createdAt: timeOutput,
  })
  .meta({ id: 'Token' });
export const tokenPage = pageOf(tokenSchema);

export const newTokenSchema = tokenSchema
  .extend({ secret: z.string().describe('Shown only this once.') })
  .meta({ id: 'NewToken' });
