/** A failure as the pages show it: an RFC 9457 problem from the server, or anything else that was thrown. */
export interface Problem {
  status?: number;
  title: string;
  detail: string;
  /** What is wrong with each field of a request. A path is dotted: `settings.alpha`. */
  fields: { path: string; message: string }[];
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

export function toProblem(error: unknown): Problem {
  const body = isRecord(error) && isRecord(error.problem) ? error.problem : error;
  if (isRecord(body) && typeof body.title === 'string') {
    const errors = Array.isArray(body.errors) ? body.errors.filter(isRecord) : [];
    return {
      status: typeof body.status === 'number' ? body.status : undefined,
      title: body.title,
      detail: textOf(body.detail),
      fields: errors.map((field) => ({ path: textOf(field.path), message: textOf(field.message) })),
    };
  }
  // Browsers word a failed connection each in their own way.
  if (error instanceof TypeError && /fetch|network|load failed/i.test(error.message)) {
    const detail = 'Check that Prodrome is running and that you are on its network.';
    return { title: 'The server does not answer', detail, fields: [] };
  }
  const detail = error instanceof Error ? error.message : String(error);
  return { title: 'That did not work', detail, fields: [] };
}
