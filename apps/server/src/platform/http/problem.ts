import { BadRequestException, HttpException } from '@nestjs/common';
import { isInputError } from '@prodrome/sdk';
import { STATUS_CODES } from 'node:http';
import { QueryFailedError } from 'typeorm';
import { z } from 'zod';
import { DISK_FULL, type DiskSpace, fullDiskMessage } from '../disk/disk-space.ts';

const fieldError = z
  .object({
    field: z
      .string()
      .describe('Where the error lies, such as `ranges[0].from`. Empty for the request as a whole.'),
    message: z.string().describe('What is wrong with the value there.'),
  })
  .meta({ id: 'FieldError' });

export const problemSchema = z
  .object({
    type: z.string().describe('Always `about:blank`: the status tells the kind of problem.'),
    title: z.string().describe('The name of the HTTP status, such as "Not Found".'),
    status: z.int().describe('The HTTP status code of the answer.'),
    detail: z.string().describe('What went wrong, in words to show to a person.'),
    errors: z.array(fieldError).optional().describe('Where the request has invalid fields: the first 20.'),
  })
  .meta({ id: 'Problem' });
export type Problem = z.output<typeof problemSchema>;

const MAX_FIELD_ERRORS = 20;
const MAX_ERROR_LENGTH = 500;

export class InvalidFields extends BadRequestException {
  readonly errors: z.output<typeof fieldError>[];

  constructor(issues: readonly z.core.$ZodIssue[], within: readonly PropertyKey[] = []) {
    const errors = issues.slice(0, MAX_FIELD_ERRORS).map(({ path, message }) => ({
      field: z.core.toDotPath([...within, ...path]).slice(0, MAX_ERROR_LENGTH),
      message: message.slice(0, MAX_ERROR_LENGTH),
    }));
    super(errors.map(({ field, message }) => (field ? `${field}: ${message}` : message)).join('; '));
    this.errors = errors;
  }
}

/** Checks a value, and refuses it with the names of the fields at fault. */
export function checked<Value>(
  schema: z.ZodType<Value>,
  value: unknown,
  within: readonly PropertyKey[] = [],
  abortEarly = false,
): Value {
  // `safeParse` would put every issue into words, and a large body can have very many.
  const result = schema._zod.run(
    { value, issues: [] },
    { async: false, abortEarly },
  ) as z.core.ParsePayload<Value>;
  if (result.issues.length === 0) return result.value;
  const first = result.issues.slice(0, MAX_FIELD_ERRORS);
  throw new InvalidFields(
    first.map((issue) => z.core.util.finalizeIssue(issue, undefined, z.config())),
    within,
  );
}

const NUL_IN_TEXT: [number, string] = [400, 'Text cannot hold a NUL character or half a surrogate pair.'];
const DATABASE_REFUSALS: Record<string, [number, string] | undefined> = {
  '22021': NUL_IN_TEXT,
  '22P05': NUL_IN_TEXT,
  '23503': [409, 'Other records depend on this one, or it refers to one that is gone.'],
  '23505': [409, 'A record with that name already exists.'],
  '55P03': [
    503,
    'Other work, such as an import, holds these tags or samples. Nothing was stored. Try again.',
  ],
  '40P01': [503, 'This clashed with another change and was not stored. Try again.'],
};

interface Disk {
  space(): DiskSpace | undefined;
}

function statusAndDetail(error: unknown, disk?: Disk): [number, string] {
  if (error instanceof HttpException) return [error.getStatus(), error.message];
  if (isInputError(error)) return [422, error.message];
  if (error instanceof QueryFailedError) {
    const { code = '', message } = error.driverError as NodeJS.ErrnoException;
    const refusal = DATABASE_REFUSALS[code];
    if (refusal) return refusal;
    // Class 22 is a value that does not fit its type.
    if (code.startsWith('22')) return [400, `A value cannot be used: ${message}.`];
  }
  const { statusCode = 500, message = '' } = (error ?? {}) as { statusCode?: number; message?: string };
  if (statusCode >= 400 && statusCode < 500) return [statusCode, message];
  // A database that has stopped for a full disk only refuses connections.
  const full = fullDiskMessage(error) ?? (disk?.space()?.level === 'full' ? DISK_FULL : undefined);
  if (full) return [507, full];
  return [500, 'Something went wrong on the server. Its log has the cause.'];
}

/** What to tell the caller of an error. Unexpected errors give nothing away. */
export function toProblem(error: unknown, disk?: Disk): Problem {
  const [status, detail] = statusAndDetail(error, disk);
  const errors = error instanceof InvalidFields ? error.errors : undefined;
  return { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, detail, errors };
}
