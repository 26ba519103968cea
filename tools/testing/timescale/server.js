// node server.js [--folder where] [--without-extension]
// Real TimescaleDB, in WebAssembly. It has one session, which clients get in turn, a transaction at a time.
// It ends when its input does.
import { PGlite } from '@electric-sql/pglite';
import { timescaledb } from '@electric-sql/pglite/timescaledb';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { parseArgs } from 'node:util';

const { values: options } = parseArgs({
  options: { folder: { type: 'string' }, 'without-extension': { type: 'boolean' } },
});
const db = await PGlite.create({
  dataDir: options.folder,
  extensions: options['without-extension'] ? {} : { timescaledb },
});
if (!options['without-extension']) await db.exec('CREATE EXTENSION IF NOT EXISTS timescaledb');

/** AuthenticationOk, then ReadyForQuery. */
const WELCOME = Buffer.from('R\0\0\0\x08\0\0\0\0Z\0\0\0\x05I', 'latin1');

/** A client's messages up to each Query or Sync, after which it waits for an answer. */
async function* requestsOf(socket) {
  let [pending, at, isWelcomed] = [Buffer.alloc(0), 0, false];
  for await (const chunk of socket) {
    pending = Buffer.concat([pending, chunk]);
    if (!isWelcomed) {
      socket.write(WELCOME);
      [pending, isWelcomed] = [pending.subarray(pending.readInt32BE(0)), true];
    }
    while (at + 5 <= pending.length && at + 1 + pending.readInt32BE(at + 1) <= pending.length) {
      const type = String.fromCharCode(pending[at]);
      at += 1 + pending.readInt32BE(at + 1);
      if (type === 'X') return;
      if (type !== 'Q' && type !== 'S') continue;
      yield pending.subarray(0, at);
      [pending, at] = [pending.subarray(at), 0];
    }
  }
}

let lastTurn = Promise.resolve();

/** Resolves, when the session is free, to the function that frees it again. */
async function takeTurn() {
  const [before, { promise, resolve }] = [lastTurn, Promise.withResolvers()];
  lastTurn = promise;
  await before;
  return resolve;
}

async function serve(socket) {
  let endTurn;
  try {
    for await (const request of requestsOf(socket)) {
      endTurn ??= await takeTurn();
      const answer = Buffer.from(await db.execProtocolRaw(request));
      socket.write(answer);
      // The last byte says whether a transaction is open.
      if (answer.at(-1) === 'I'.charCodeAt(0)) endTurn = endTurn();
    }
  } catch (error) {
    if (!socket.errored) throw error;
  } finally {
    if (endTurn) await db.exec('ROLLBACK').finally(endTurn);
  }
}

const server = createServer({ noDelay: true }, serve).listen(0, '127.0.0.1');
await once(server, 'listening');
console.log(`postgres://postgres@127.0.0.1:${server.address().port}/postgres`);
await once(process.stdin.resume(), 'end');
await db.close();
process.exit();
