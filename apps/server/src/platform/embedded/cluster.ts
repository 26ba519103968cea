import { InputError } from '@prodrome/sdk';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  chownSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { diskSpace } from '../disk/disk-space.ts';
import { type Binaries, OLDEST_MAJOR, postgresBinaries } from './binaries.ts';
import { postgresCanReach, postgresUser } from './postgres-user.ts';

const DATABASE_USER = 'prodrome';

export const databaseUrl = (password: string, port: number): string =>
  `postgres://${DATABASE_USER}:${password}@127.0.0.1:${port}/postgres`;

const CONFIGURATION = `
listen_addresses = '127.0.0.1'
unix_socket_directories = ''
max_connections = 200
shared_buffers = 256MB
work_mem = 16MB
max_wal_size = 2GB
jit = off
timezone = 'UTC'
log_checkpoints = off
`;

/** One PostgreSQL data folder, driven through `initdb` and `pg_ctl`. */
export class Cluster {
  readonly binaries: Binaries;
  private readonly folder: string;
  /** The folder as PostgreSQL's processes name it. */
  private readonly seenAs: string;

  constructor(folder: string) {
    mkdirSync(folder, { recursive: true });
    chmodSync(folder, 0o700);
    if (postgresUser) chownSync(folder, postgresUser.uid, postgresUser.gid);
    this.folder = realpathSync(folder);
    this.binaries = postgresBinaries(this.madeBy);
    // Under a folder that only root may enter, PostgreSQL is handed its own folder as an open descriptor.
    this.seenAs = postgresCanReach(this.folder) ? this.folder : '/proc/self/fd/3';
    if (this.seenAs !== this.folder && process.platform !== 'linux') {
      throw new InputError(
        `PostgreSQL cannot run as root, and no other user can reach ${folder}. Choose another --data-dir.`,
      );
    }
  }

  get dataFolder(): string {
    return join(this.folder, 'data');
  }

  get pidFile(): string {
    return join(this.dataFolder, 'postmaster.pid');
  }

  get exists(): boolean {
    return existsSync(this.dataFolder);
  }

  /** The major version, which is the only one that can open it. */
  private get madeBy(): number | undefined {
    const file = join(this.folder, 'data/PG_VERSION');
    return existsSync(file) ? parseInt(readFileSync(file, 'utf8'), 10) : undefined;
  }

  /** Builds beside its final place, so that an interrupted first start leaves no half-made cluster. */
  async create(password: string): Promise<void> {
    if (this.binaries.major < OLDEST_MAJOR)
      throw new InputError(`${this.binaries.name} is too old. Prodrome needs ${OLDEST_MAJOR} or later.`);
    const [staging, passwordFile] = [join(this.folder, 'new'), join(this.folder, 'new-password')];
    rmSync(staging, { recursive: true, force: true });
    writeFileSync(passwordFile, password, { mode: 0o600 });
    if (postgresUser) chownSync(passwordFile, postgresUser.uid, postgresUser.gid);
    try {
      await this.runOrThrow('initdb', [
        `--pgdata=${this.seenAs}/new`,
        `--pwfile=${this.seenAs}/new-password`,
        `--username=${DATABASE_USER}`,
        '--auth=scram-sha-256',
        '--encoding=UTF8',
        '--locale=C',
      ]);
    } finally {
      rmSync(passwordFile);
    }
    writeFileSync(join(staging, 'postgresql.conf'), CONFIGURATION, { flag: 'a' });
    renameSync(staging, join(this.folder, 'data'));
  }

  /**
   * Call only when no server runs on the folder. A pid file is then a leftover, for which PostgreSQL would refuse to
   * start. It still refuses while a killed server's processes hold their shared memory.
   */
  async start(port: number): Promise<void> {
    this.checkVersion();
    rmSync(this.pidFile, { force: true });
    await this.runOrThrow('pg_ctl', [
      'start',
      '--wait',
      '--timeout=600',
      '-D',
      `${this.seenAs}/data`,
      '-o',
      `-p ${port}`,
    ]);
  }

  async stop(): Promise<void> {
    await this.run('pg_ctl', ['stop', '--wait', '--mode=fast', '-D', `${this.seenAs}/data`]);
  }

  /** PostgreSQL's own log may blame a line of its configuration instead. */
  private checkVersion(): void {
    const { madeBy, binaries } = this;
    if (madeBy === undefined || madeBy === binaries.major) return;
    throw new InputError(
      `${this.folder} was made by PostgreSQL ${madeBy}, and only that version opens it. Found instead: ${binaries.name}. Install version ${madeBy}, or set PRODROME_POSTGRES_BIN to the folder of its programs. The data is untouched.`,
    );
  }

  private async runOrThrow(program: string, args: string[]): Promise<void> {
    if (await this.run(program, args)) return;
    // PostgreSQL could not have logged this.
    if (diskSpace(this.folder)?.level === 'full')
      throw new InputError(
        `Embedded PostgreSQL could not start in ${this.folder}: the disk is full. Free some space.`,
      );
    const log = readFileSync(join(this.folder, 'log'), 'utf8').trimEnd().split('\n').slice(-8).join('\n');
    throw new InputError(`Embedded PostgreSQL could not start in ${this.folder}:\n${log}`);
  }

  private async run(program: string, args: string[]): Promise<boolean> {
    const log = openSync(join(this.folder, 'log'), 'a', 0o600);
    const handles = this.seenAs === this.folder ? [] : [openSync(this.folder, 'r')];
    try {
      const child = spawn(join(this.binaries.folder, program), args, {
        ...postgresUser,
        cwd: this.binaries.folder,
        // Its own process group: Ctrl-C must stop the workers first, and the database last.
        detached: true,
        windowsHide: true,
        stdio: ['ignore', log, log, ...handles],
        env: { PATH: process.env.PATH, SYSTEMROOT: process.env.SYSTEMROOT, LC_ALL: 'C' },
      });
      const [code] = (await once(child, 'exit')) as [number | null];
      return code === 0;
    } finally {
      [log, ...handles].forEach((handle) => closeSync(handle));
    }
  }
}
