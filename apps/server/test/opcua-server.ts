// A real OPC UA server on loopback, in a process of its own: outside Jest's sandbox it loads quickly, and it can be killed.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const OPCUA_USER = { username: 'prodrome', password: 'the-opc-ua-password' };

export interface Write {
  name: string;
  value: unknown;
  time?: number;
  /** A status code's name, or `Deleted`. Writing to an unknown name adds a variable. */
  status?: string;
}

/** Its variables are ns=1;s=load, flow, current, bearing (Double), running (Boolean) and count (Int64), under Pump. */
export function useOpcuaServer() {
  const folder = mkdtempSync(join(tmpdir(), 'prodrome-opcua-'));
  let child: ReturnType<typeof fork> | undefined;
  const ask = async (message: object) => {
    child!.send(message);
    return (await once(child!, 'message'))[0];
  };
  const server = {
    port: 0,
    fingerprint: '',
    url: () => `opc.tcp://127.0.0.1:${server.port}`,
    async start() {
      child = fork(
        join(import.meta.dirname, 'fixtures/opcua-server.js'),
        [folder, String(server.port), JSON.stringify(OPCUA_USER)],
        { execArgv: [], stdio: ['ignore', 'ignore', 'inherit', 'ipc'] },
      );
      Object.assign(server, (await once(child, 'message'))[0]);
    },
    async kill() {
      if (child?.kill('SIGKILL')) await once(child, 'exit');
    },
    write: (...writes: Write[]) => ask({ writes }),
    /** Gives variables a history, or adds to it. A text in place of a value is a status. */
    archive: (history: Record<string, [number, number | string][]>) => ask({ history }),
    trust: (pem: string) => ask({ pem }),
  };
  beforeAll(server.start);
  afterAll(async () => {
    await server.kill();
    rmSync(folder, { recursive: true, force: true });
  });
  return server;
}
