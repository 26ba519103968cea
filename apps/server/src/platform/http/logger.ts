import type { LoggerService } from '@nestjs/common';
import { type Level, type Logger, pino } from 'pino';

/** Only these are logged of an error: a failed query also carries its parameters, which may be secret. */
function describeError(error: Error): object {
  return { type: error.name, message: error.message, stack: error.stack };
}

export function createLogger(level: string): Logger {
  const serializers = {
    err: describeError,
    // No headers, and no query string.
    req: ({ method, url }: { method: string; url: string }): object => ({ method, path: url.split('?')[0] }),
  };
  return pino({ level, serializers, timestamp: pino.stdTimeFunctions.isoTime }, process.stderr);
}

/** Lets Nest's `Logger` write JSON lines. Nest passes the name of the class last. */
export function asNestLogger(logger: Logger): LoggerService {
  const at =
    (level: Level) =>
    (message: unknown, ...rest: unknown[]): void =>
      message instanceof Error
        ? logger[level]({ err: message, context: rest.at(-1) }, message.message)
        : logger[level]({ context: rest.at(-1) }, String(message));
  return { log: at('info'), warn: at('warn'), error: at('error'), debug: at('debug'), fatal: at('fatal') };
}
