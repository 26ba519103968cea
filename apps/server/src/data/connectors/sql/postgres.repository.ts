import { isIP } from 'node:net';
import pg from 'pg';
import { SignInRefused, describeError } from '../source.ts';
import {
  type Address,
  CONNECT_TIMEOUT_MS,
  type ColumnKind,
  type Database,
  STATEMENT_TIMEOUT_MS,
  type Value,
} from './database.ts';

const { builtins } = pg.types;
const KINDS = new Map<number, ColumnKind>([
  [builtins.TIMESTAMPTZ, 'instant'],
  [builtins.TIMESTAMP, 'wall'],
  [builtins.DATE, 'wall'],
  ...(['INT2', 'INT4', 'INT8', 'FLOAT4', 'FLOAT8', 'NUMERIC'] as const).map(
    (type) => [builtins[type], 'number'] as const,
  ),
]);
const [WRONG_PASSWORD, UNDEFINED_TABLE] = ['28P01', '42P01'];

const codeOf = (error: unknown): string | undefined => (error as pg.DatabaseError).code;

/** All as text but Booleans: the library would read a time in this machine's zone. */
const parserOf = (type: number) => (text: string) => (type === Number(builtins.BOOL) ? text === 't' : text);

export async function connectPostgres({
  hostname,
  ip,
  port,
  database,
  username,
  password,
  tls,
}: Address): Promise<Database> {
  // Whatever is left out, the library takes from this machine's environment, which is meant for Prodrome's own database.
  const client = new pg.Client({
    host: ip,
    port: port ?? 5432,
    database,
    user: username,
    password: () => password,
    ssl: tls ? { ...tls, host: hostname, ...(!isIP(hostname) && { servername: hostname }) } : false,
    application_name: 'Prodrome',
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    query_timeout: STATEMENT_TIMEOUT_MS + CONNECT_TIMEOUT_MS,
    keepAlive: true,
    types: { getTypeParser: parserOf },
  });
  // The next statement reports a connection that was lost while idle.
  client.on('error', () => undefined);
  const close = (): void => void client.end().catch(() => undefined);
  try {
    await client.connect();
    await client.query(
      `SET default_transaction_read_only = on; SET statement_timeout = ${STATEMENT_TIMEOUT_MS};
       SET TimeZone = 'UTC'; SET DateStyle = 'ISO'; SET extra_float_digits = 3`,
    );
  } catch (error) {
    close();
    throw codeOf(error) === WRONG_PASSWORD ? new SignInRefused(describeError(error)) : error;
  }
  return {
    async select(statement) {
      const values: Value[] = [];
      const text = statement((value) => `$${values.push(value)}`);
      const { fields, rows } = await client.query({ text, values, rowMode: 'array' });
      return {
        rows,
        columns: fields.map(({ name, dataTypeID }) => ({ name, kind: KINDS.get(dataTypeID) ?? 'other' })),
      };
    },
    quote: (name) => pg.escapeIdentifier(name),
    asText: (expression) => `CAST(${expression} AS text)`,
    isMissingTable: (error) => codeOf(error) === UNDEFINED_TABLE,
    close,
  };
}
