import mysql, { type QueryError, type RowDataPacket } from 'mysql2/promise';
import { connect } from 'node:net';
import { SignInRefused, describeError } from '../source.ts';
import {
  type Address,
  CONNECT_TIMEOUT_MS,
  type ColumnKind,
  type Database,
  STATEMENT_TIMEOUT_MS,
  type Value,
} from './database.ts';

const { Types } = mysql;
const KINDS = new Map<number | undefined, ColumnKind>([
  [Types.TIMESTAMP, 'instant'],
  [Types.DATETIME, 'wall'],
  [Types.DATE, 'wall'],
  ...(['TINY', 'SHORT', 'INT24', 'LONG', 'LONGLONG', 'FLOAT', 'DOUBLE', 'NEWDECIMAL'] as const).map(
    (type) => [Types[type], 'number'] as const,
  ),
]);

const codeOf = (error: unknown): string => (error as QueryError).code;

/** A BIT column arrives as bytes. */
const plain = (cell: unknown): unknown => (Buffer.isBuffer(cell) && cell.length === 1 ? cell[0] : cell);

export async function connectMysql({
  hostname,
  ip,
  port,
  database,
  username,
  password,
  tls,
}: Address): Promise<Database> {
  const socket = connect({ host: ip, port: port ?? 3306, keepAlive: true, noDelay: true });
  const close = (): void => void socket.destroy();
  try {
    const connection = await mysql.createConnection({
      stream: socket,
      host: hostname,
      database,
      user: username,
      password,
      ...(tls && { ssl: { ...tls, rejectUnauthorized: true, verifyIdentity: true } }),
      // With this, a server could ask for any file of this machine.
      flags: ['-LOCAL_FILES'],
      connectTimeout: CONNECT_TIMEOUT_MS,
      dateStrings: true,
      supportBigNumbers: true,
      maxPreparedStatements: 50,
    });
    // The next statement reports a connection that was lost while idle.
    connection.on('error', () => undefined);
    const [[{ version }]] = await connection.query<RowDataPacket[]>('SELECT version() AS version');
    const timeout = /MariaDB/.test(String(version))
      ? `max_statement_time = ${STATEMENT_TIMEOUT_MS / 1000}`
      : `max_execution_time = ${STATEMENT_TIMEOUT_MS}`;
    await connection.query(`SET SESSION time_zone = '+00:00', autocommit = 1, ${timeout}`);
    await connection.query('SET SESSION TRANSACTION READ ONLY');
    return {
      async select(statement) {
        const values: Value[] = [];
        const sql = statement((value) => (values.push(value), '?'));
        const options = { sql, rowsAsArray: true, timeout: STATEMENT_TIMEOUT_MS + CONNECT_TIMEOUT_MS };
        const [rows, fields] = await connection.execute<RowDataPacket[][]>(options, values);
        return {
          rows: rows.map((row) => row.map(plain)),
          columns: fields.map(({ name, columnType }) => ({ name, kind: KINDS.get(columnType) ?? 'other' })),
        };
      },
      quote: (name) => `\`${name.replaceAll('`', '``')}\``,
      asText: (expression) => `CAST(${expression} AS CHAR)`,
      isMissingTable: (error) => codeOf(error) === 'ER_NO_SUCH_TABLE',
      close,
    };
  } catch (error) {
    close();
    throw codeOf(error) === 'ER_ACCESS_DENIED_ERROR' ? new SignInRefused(describeError(error)) : error;
  }
}
