import { createHash, randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

/** One of the settings that OWASP lists for scrypt; it takes 32 MiB. */
const COST = { N: 2 ** 15, r: 8, p: 3 };

function derive(password: string, salt: string, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    scrypt(password.normalize('NFKC'), salt, 32, { ...cost, maxmem: 2 ** 28 }, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('hex');
  return ['scrypt', COST.N, COST.r, COST.p, salt, (await derive(password, salt, COST)).toString('hex')].join(
    '$',
  );
}

/** Takes as long without a hash as with one, so that timing does not tell which users exist. */
export async function passwordMatches(password: string, hash: string | null | undefined): Promise<boolean> {
  if (!hash) return derive(password, '', COST).then(() => false);
  const [, N, r, p, salt, key] = hash.split('$');
  return timingSafeEqual(await derive(password, salt, { N: +N, r: +r, p: +p }), Buffer.from(key, 'hex'));
}

/** It never begins with a dash, which a command would take for a flag. */
export const newPassword = (): string => randomBytes(15).toString('base64url').replace(/^-/, 'x');

export const newSecret = (): string => `prd_${randomBytes(32).toString('base64url')}`;

/** Secrets are long and random, so a fast hash is enough. */
export const hashSecret = (secret: string): string => createHash('sha256').update(secret).digest('hex');

export function sameSecret(a: string, b: string): boolean {
  return timingSafeEqual(Buffer.from(hashSecret(a)), Buffer.from(hashSecret(b)));
}
