// Real TimescaleDB, in WebAssembly, behind a socket that takes one connection. It ends when its input does.
import { PGlite } from '@electric-sql/pglite';
import { timescaledb } from '@electric-sql/pglite/timescaledb';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';

const db = await PGlite.create({ extensions: { timescaledb } });
await db.exec('CREATE EXTENSION IF NOT EXISTS timescaledb');
const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0 });
await server.start();
console.log(`postgres://postgres@${server.getServerConn()}/postgres`);
process.stdin.resume().on('end', () => process.exit());
