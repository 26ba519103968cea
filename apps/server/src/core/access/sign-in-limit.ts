import { HttpException, HttpStatus } from '@nestjs/common';
import type { DataSource, EntityManager } from 'typeorm';

const WINDOW = '15 minutes';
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
  const counters = [
    { key: [ANY, address], most: MOST_FAILURES.address },
    { key: [username, ANY], most: MOST_FAILURES.name },
    { key: [username, address], most: MOST_FAILURES.nameAtAddress },
  ];
  await database.query(
    `DELETE FROM sign_in_attempts WHERE (username, address) IN
       (SELECT username, address FROM sign_in_attempts WHERE expires_at <= now() FOR UPDATE SKIP LOCKED)`,
  );
  await database.transaction(async (manager) => {
    for (const { key, most } of counters) {
      const [{ count, wait }]: { count: number; wait: number }[] = await manager.query(
        `INSERT INTO sign_in_attempts AS old VALUES ($1, $2, 1, now() + interval '${WINDOW}')
         ON CONFLICT (username, address) DO UPDATE SET count = old.count + 1
         RETURNING count, ceil(date_part('epoch', expires_at - now())) AS wait`,
        key,
      );
      if (count > most) throw new TooManyAttempts(Math.max(1, wait));
    }
  });
  if (!(await check())) return false;
  for (const { key } of counters) {
    await database.query(
      'UPDATE sign_in_attempts SET count = count - 1 WHERE (username, address) = ($1, $2) AND count > 0',
      key,
    );
  }
  return true;
}

export async function forgetAttempts(manager: EntityManager, username: string): Promise<void> {
  await manager.query(
    `DELETE FROM sign_in_attempts WHERE (username, address) IN
       (SELECT username, address FROM sign_in_attempts WHERE username = $1 ORDER BY address FOR UPDATE)`,
    [username],
  );
}
