import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

export const ADMIN_TOKEN = 'token-of-the-release-fixtures';

interface ServerOptions {
  /** With `api` no work is done, so what is stored stays as it is. */
  readonly role?: 'all' | 'api';
  readonly port?: number;
  readonly settings?: Record<string, string>;
}

/** A built checkout's `prodrome`, with a working folder and perhaps a database. */
export class Installation {
  private readonly command: string;
  private readonly options: { cwd: string; env: NodeJS.ProcessEnv };

  constructor(checkout: string, folder: string, databaseUrl?: string) {
    this.command = join(checkout, 'apps/cli/bin/prodrome.js');
    // The caller's own database and settings must not reach these runs.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(DATABASE_URL|REDIS_URL|PRODROME_)/.test(name),
    );
    const env = {
      ...Object.fromEntries(inherited),
      DATABASE_URL: databaseUrl,
      PRODROME_ADMIN_TOKEN: ADMIN_TOKEN,
      PRODROME_SECRET_KEY: 'key-of-the-release-fixtures',
      PRODROME_SCORE_EVERY_MS: '200',
      PRODROME_SETTLE_MS: '200',
      // So that a server stops by itself if its parent is killed.
      npm_command: 'test',
    };
    this.options = { cwd: folder, env };
  }

  /** Gives what the command printed. A failure throws. */
  run(...args: string[]): string {
    return execFileSync(process.execPath, [this.command, ...args], {
      ...this.options,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  }

  /** Lends the address of a server, and stops it afterwards. */
  async serve<Result>(
    { role = 'all', port = 0, settings }: ServerOptions,
    use: (url: string) => Promise<Result>,
  ): Promise<Result> {
    const { cwd, env } = this.options;
    const args = [this.command, 'serve', '--role', role, '--port', String(port)];
    const child = spawn(process.execPath, args, { cwd, env: { ...env, ...settings } });
    const exited = once(child, 'close');
    let output = '';
    try {
      const url = await new Promise<string>((resolve, reject) => {
        child.stderr.on('data', (text: Buffer) => (output += text));
        child.stdout.on('data', (text: Buffer) => {
          const address = /running at (\S+)\n/.exec((output += text));
          if (address) resolve(address[1]);
        });
        exited.then(() => reject(new Error(`The server did not start:\n${output}`)), reject);
      });
      return await use(url);
    } finally {
      child.kill();
      await exited;
    }
  }
}
