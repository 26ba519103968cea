import mysql from 'mysql2/promise';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { freePort } from '../src/platform/embedded/free-port.ts';
import { eventually } from './api.ts';
import { findProgram } from './programs.ts';
import type { PlantDatabase } from './sql-historians.ts';

export const MARIADB_PROGRAMS = ['mariadbd', 'mariadb-install-db'];

/** A MariaDB of its own on loopback, in a zone other than UTC. */
export function useMariadb(): PlantDatabase {
  const address = { url: '', username: 'reader', password: 'the-mariadb-password' };
  let connection: mysql.Connection;
  let stop: () => Promise<void>;
  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), 'prodrome-mariadb-'));
    const [server, install] = MARIADB_PROGRAMS.map((name) => findProgram(name)!);
    const [port, socketPath] = [await freePort(), join(folder, 'socket')];
    const common = [
      '--no-defaults',
      `--datadir=${join(folder, 'data')}`,
      `--user=${userInfo().username}`,
      '--skip-name-resolve',
      '--innodb-log-file-size=4M',
    ];
    execFileSync(install, [...common, '--auth-root-authentication-method=normal', '--skip-test-db'], {
      stdio: 'pipe',
    });
    const place = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${socketPath}`];
    const child = spawn(server, [...common, ...place, '--default-time-zone=+05:30'], { stdio: 'ignore' });
    stop = async () => {
      connection?.destroy();
      if (child.kill('SIGKILL')) await once(child, 'exit');
      rmSync(folder, { recursive: true, force: true });
    };
    connection = await eventually(() =>
      mysql.createConnection({ socketPath, user: 'root', multipleStatements: true }).catch(() => null),
    );
    // It may write, so that only the connector's own care keeps it from doing so.
    await connection.query(`
      CREATE DATABASE plant CHARACTER SET utf8mb4; USE plant; SET time_zone = '+00:00', sql_mode = 'ANSI_QUOTES';
      GRANT ALL ON plant.* TO ${address.username}@'127.0.0.1' IDENTIFIED BY '${address.password}'`);
    address.url = `mariadb://127.0.0.1:${port}/plant`;
  });
  afterAll(() => stop?.());
  return {
    address,
    types: { instant: 'timestamp(3) NULL', wall: 'datetime(3)' },
    run: (statement) => connection.query(statement),
  };
}
