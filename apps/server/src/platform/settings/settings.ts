import { InputError } from '@prodrome/sdk';
import { resolve } from 'node:path';
import { z } from 'zod';
import { type OidcSettings, oidcEnvironment } from './oidc-settings.ts';

const count = z.coerce.number().int().positive();
const list = z.string().transform((text) =>
  text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean),
);

/** Each setting, under the environment variable that gives it. */
const environmentSchema = z.object({
  DATABASE_URL: z.url({ protocol: /^postgres(ql)?$/, error: 'must be a postgres:// address' }).optional(),
  REDIS_URL: z.url({ protocol: /^rediss?$/, error: 'must be a redis:// address' }).optional(),
  PRODROME_HOST: z.string().default('127.0.0.1'),
  PRODROME_PORT: z.coerce.number().int().min(0).max(65535).default(4650),
  PRODROME_DATA_DIR: z.string().default('.prodrome'),
  PRODROME_ROLE: z.enum(['all', 'api', 'worker']).default('all'),
  PRODROME_ADMIN_TOKEN: z.string().optional(),
  PRODROME_ADMIN_PASSWORD: z.string().min(10).optional(),
  PRODROME_SECRET_KEY: z.string().min(16).optional(),
  PRODROME_PUBLIC_URL: z.url({ protocol: /^https?$/ }).optional(),
  PRODROME_REQUESTS_PER_MINUTE: count.default(120_000),
  PRODROME_SMTP_URL: z
    .url({ protocol: /^smtps?$/, error: 'must be an smtp:// or smtps:// address' })
    .optional(),
  PRODROME_MAIL_FROM: z.string().default('Prodrome <prodrome@localhost>'),
  PRODROME_STALL_AFTER_MS: count.min(100).default(15 * 60_000),
  PRODROME_KEEP_SAMPLES_DAYS: count.optional(),
  PRODROME_KEEP_SCORES_DAYS: count.optional(),
  PRODROME_TIDY_EVERY_MS: count.min(100).default(60_000),
  PRODROME_PLUGINS: list.default([]),
  PRODROME_TRUST_PROXY: list.default([]),
  PRODROME_LOG_LEVEL: z.enum(['silent', 'error', 'warn', 'info', 'debug']).default('warn'),
  PRODROME_DATABASE_POOL: count.min(4).default(16),
  PRODROME_SCORE_EVERY_MS: count.min(100).default(2_000),
  PRODROME_SETTLE_MS: count.default(2_000),
  PRODROME_QUEUE_PREFIX: z.string().default('prodrome'),
  PRODROME_SCORE_TIMEOUT_MS: count.default(120_000),
  PRODROME_JOB_TIMEOUT_MS: count.default(2 * 3_600_000),
});

/** What `prodrome serve` may set over the environment. */
export interface ServeOptions {
  readonly demo?: boolean;
  readonly host?: string;
  readonly port?: number;
  readonly dataDir?: string;
  readonly role?: Settings['role'];
  readonly plugins?: readonly string[];
}

/** Checked once at start-up. A class, so that it can be injected. */
export abstract class Settings {
  abstract readonly databaseUrl: string;
  /** Where the database is, if it is the embedded one. */
  abstract readonly embeddedFolder?: string;
  abstract readonly redisUrl: string | undefined;
  abstract readonly host: string;
  abstract readonly port: number;
  abstract readonly dataDir: string;
  abstract readonly role: 'all' | 'api' | 'worker';
  abstract readonly demo: boolean;
  abstract readonly adminToken: string | undefined;
  abstract readonly adminPassword: string | undefined;
  abstract readonly secretKey: string | undefined;
  /** Where people's browsers find the pages. */
  abstract readonly publicUrl: string | undefined;
  abstract readonly requestsPerMinute: number;
  abstract readonly smtpUrl: string | undefined;
  abstract readonly mailFrom: string;
  abstract readonly stallAfterMs: number;
  abstract readonly keepSamplesDays: number | undefined;
  abstract readonly keepScoresDays: number | undefined;
  abstract readonly tidyEveryMs: number;
  abstract readonly oidc: OidcSettings | undefined;
  abstract readonly plugins: string[];
  abstract readonly trustedProxies: string[];
  abstract readonly logLevel: string;
  abstract readonly databasePool: number;
  abstract readonly scoreEveryMs: number;
  abstract readonly settleMs: number;
  abstract readonly queuePrefix: string;
  abstract readonly scoreTimeoutMs: number;
  abstract readonly jobTimeoutMs: number;
}

/** Checks environment variables against a schema keyed by their names. An empty one counts as unset. */
export function readEnvironment<Schema extends z.ZodType>(
  schema: Schema,
  env: NodeJS.ProcessEnv,
): z.output<Schema> {
  const parsed = schema.safeParse(
    Object.fromEntries(Object.entries(env).filter(([, value]) => value !== '')),
  );
  if (parsed.success) return parsed.data;
  throw new InputError(
    parsed.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('\n'),
  );
}

/** The database address stays open until the embedded store, where one is needed, has started. */
export type RequestedSettings = Omit<Settings, 'databaseUrl'> & { readonly databaseUrl: string | undefined };

export function readSettings(options: ServeOptions, environment: NodeJS.ProcessEnv): RequestedSettings {
  const env = readEnvironment(environmentSchema, environment);
  const role = options.role ?? env.PRODROME_ROLE;
  if (role !== 'all' && !env.DATABASE_URL) {
    throw new InputError(`The role "${role}" shares a database with other processes. Set DATABASE_URL.`);
  }
  return {
    databaseUrl: env.DATABASE_URL,
    redisUrl: env.REDIS_URL,
    host: options.host ?? env.PRODROME_HOST,
    port: options.port ?? env.PRODROME_PORT,
    dataDir: resolve(options.dataDir ?? env.PRODROME_DATA_DIR),
    role,
    demo: options.demo ?? false,
    adminToken: env.PRODROME_ADMIN_TOKEN,
    adminPassword: env.PRODROME_ADMIN_PASSWORD,
    secretKey: env.PRODROME_SECRET_KEY,
    publicUrl: env.PRODROME_PUBLIC_URL,
    requestsPerMinute: env.PRODROME_REQUESTS_PER_MINUTE,
    smtpUrl: env.PRODROME_SMTP_URL,
    mailFrom: env.PRODROME_MAIL_FROM,
    stallAfterMs: env.PRODROME_STALL_AFTER_MS,
    keepSamplesDays: env.PRODROME_KEEP_SAMPLES_DAYS,
    keepScoresDays: env.PRODROME_KEEP_SCORES_DAYS,
    tidyEveryMs: env.PRODROME_TIDY_EVERY_MS,
    oidc: environment.PRODROME_OIDC_ISSUER ? readEnvironment(oidcEnvironment, environment) : undefined,
    plugins: [...env.PRODROME_PLUGINS, ...(options.plugins ?? [])],
    trustedProxies: env.PRODROME_TRUST_PROXY,
    logLevel: env.PRODROME_LOG_LEVEL,
    databasePool: env.PRODROME_DATABASE_POOL,
    scoreEveryMs: env.PRODROME_SCORE_EVERY_MS,
    settleMs: env.PRODROME_SETTLE_MS,
    queuePrefix: env.PRODROME_QUEUE_PREFIX,
    scoreTimeoutMs: env.PRODROME_SCORE_TIMEOUT_MS,
    jobTimeoutMs: env.PRODROME_JOB_TIMEOUT_MS,
  };
}
