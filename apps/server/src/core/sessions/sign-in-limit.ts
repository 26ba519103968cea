import { HttpException, HttpStatus } from '@nestjs/common';
import type { DataSource } from 'typeorm';
import {
  type AttemptKey,
  countAttempt,
  dropExpiredAttempts,
  uncountAttempt,
} from './sign-in-attempts.repository.ts';

/** In place of a name or an address. Neither is ever empty. */
const ANY = '';

/** The limit on a name alone is looser, so that one stranger cannot lock its owner out. */
const MOST_FAILURES = { nameAtAddress: 10, name: 50, address: 100 };

export class TooManyAttempts extends HttpException {
  constructor(readonly waitSeconds: number) {
    super(
      `Too many wrong passwords. Try again in ${Math.ceil(waitSeconds / 60)} min.`,
      HttpStatus.TOO_MANY_REQUESTS,
    );
  }
}

/**
 * Runs a password check unless too many have failed. The counts are in the database, so all API processes share
 * them, and an attempt is counted before it is checked, so that many at once get no further than many in turn.
 */
export async function limitAttempts(
  database: DataSource,
  username: string,
  address: string,
  check: () => Promise<boolean>,
): Promise<boolean> {
  // Always locked in this order.
  const counters: { key: AttemptKey; most: number }[] = [
    { key: [ANY, address], most: MOST_FAILURES.address },
    { key: [username, ANY], most: MOST_FAILURES.name },
    { key: [username, address], most: MOST_FAILURES.nameAtAddress },
  ];
  await dropExpiredAttempts(database.manager);
  await database.transaction(async (manager) => {
    for (const { key, most } of counters) {
      const { count, wait } = await countAttempt(manager, key);
      if (count > most) throw new TooManyAttempts(Math.max(1, wait));
    }
  });
  if (!(await check())) return false;
  for (const { key } of counters) await uncountAttempt(database.manager, key);
  return true;
}
