import { ApiError } from '@prodrome/client';

/** A failure as the pages show it: an RFC 9457 problem from the server, or anything else that was thrown. */
export interface Problem {
  status?: number;
  title: string;
  /** Names each field at fault. */
  detail: string;
}

/** Plainer than the names of HTTP's statuses. */
const TITLES: Record<number, string | undefined> = {
  400: 'That cannot be used',
  401: 'Not signed in',
  403: 'Not allowed',
  404: 'Not found',
  409: 'That cannot be done now',
  422: 'That cannot be used',
};

export function toProblem(error: unknown): Problem {
  if (error instanceof ApiError) {
    const { status, title, detail } = error.problem;
    return { status, title: TITLES[status] ?? title, detail };
  }
  // Browsers word a failed connection each in their own way.
  if (error instanceof TypeError && /fetch|network|load failed/i.test(error.message)) {
    return {
      title: 'The server does not answer',
      detail: 'Check that Prodrome is running and that you are on its network.',
    };
  }
  return { title: 'That did not work', detail: error instanceof Error ? error.message : String(error) };
}
