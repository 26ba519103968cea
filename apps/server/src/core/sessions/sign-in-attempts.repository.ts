import type { EntityManager } from 'typeorm';

const WINDOW = '15 minutes';

export type AttemptKey = [username: string, address: string];

export interface AttemptCount {
  count: number;
  /** Seconds until the count is forgotten. */
  wait: number;
}

export async function dropExpiredAttempts(manager: EntityManager): Promise<void> {
  await manager.query(
    `DELETE FROM sign_in_attempts WHERE (username, address) IN
       (SELECT username, address FROM sign_in_attempts WHERE expires_at <= now() FOR UPDATE SKIP LOCKED)`,
  );
}

export async function countAttempt(manager: EntityManager, key: AttemptKey): Promise<AttemptCount> {
  const [counted]: AttemptCount[] = await manager.query(
    `INSERT INTO sign_in_attempts AS old VALUES ($1, $2, 1, now() + interval '${WINDOW}')
     ON CONFLICT (username, address) DO UPDATE SET count = old.count + 1
     RETURNING count, ceil(date_part('epoch', expires_at - now())) AS wait`,
    key,
  );
  return counted;
}

export async function uncountAttempt(manager: EntityManager, key: AttemptKey): Promise<void> {
  await manager.query(
    'UPDATE sign_in_attempts SET count = count - 1 WHERE (username, address) = ($1, $2) AND count > 0',
    key,
  );
}

export async function forgetAttempts(manager: EntityManager, username: string): Promise<void> {
  await manager.query(
    `DELETE FROM sign_in_attempts WHERE (username, address) IN
       (SELECT username, address FROM sign_in_attempts WHERE username = $1 ORDER BY address FOR UPDATE)`,
    [username],
  );
}
