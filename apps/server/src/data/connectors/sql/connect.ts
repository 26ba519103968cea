import { checkedAddress } from '../../../platform/http/link-local.ts';
import { type BrowsableHistorian, pacer } from '../history/historian.ts';
import type { Target } from '../source.ts';
import type { Address, Database } from './database.ts';
import { IgnitionHistorian } from './ignition-historian.ts';
import { TableHistorian } from './table-historian.ts';

/** The libraries are never given the address as text: its parameters could name sockets and files of this machine. */
async function connect({ url, username, password, options }: Target): Promise<Database> {
  const { protocol, hostname: host, port, pathname } = new URL(url);
  const hostname = host.replace(/^\[|\]$/g, '');
  const address: Address = {
    hostname,
    ip: await checkedAddress(hostname),
    port: Number(port) || undefined,
    database: decodeURIComponent(pathname.slice(1)),
    username,
    password,
    tls: options.tls ? { ca: options.caCertificate || undefined } : undefined,
  };
  if (protocol.startsWith('postgres'))
    return (await import('./postgres.repository.ts')).connectPostgres(address);
  return (await import('./mysql.repository.ts')).connectMysql(address);
}

export async function withSql<Result>(
  target: Target,
  signal: AbortSignal,
  use: (historian: BrowsableHistorian) => Promise<Result>,
): Promise<Result> {
  const { options } = target;
  const session = await connect(target);
  const close = (): void => session.close();
  signal.addEventListener('abort', close);
  const pace = pacer(options.requestsPerSecond, signal);
  const database: Database = {
    ...session,
    select: (statement) => pace().then(() => session.select(statement)),
  };
  try {
    return await use(
      await (options.layout === 'ignition' ? IgnitionHistorian : TableHistorian).open(database, options),
    );
  } finally {
    signal.removeEventListener('abort', close);
    close();
  }
}
