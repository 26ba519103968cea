import { randomUUID } from 'node:crypto';
import pg from 'pg';

export async function sql(url: string, text: string, values?: unknown[]): Promise<any[]> {
  const client = new pg.Client(url);
  // A database that dies fails the query, and then the client too.
  client.on('error', () => undefined);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** A new empty database on the PostgreSQL that the test run shares. */
export async function createDatabase(server = process.env.PRODROME_TEST_POSTGRES!): Promise<string> {
  const url = new URL(server);
  const name = `${process.env.PRODROME_TEST_PREFIX ?? 'test'}_${randomUUID().replaceAll('-', '')}`;
  await sql(url.href, `CREATE DATABASE ${name}`);
  url.pathname = name;
  return url.href;
}
