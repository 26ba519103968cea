import { ConflictException } from '@nestjs/common';
import { z } from 'zod';

export const seenRevision = z
  .int()
  .optional()
  .describe('The revision that you saw. If someone has changed the record since, the answer is 409.');

/** The revision for a change to a locked record, unless that would overwrite another change unseen. */
export function nextRevision(
  { revision }: { revision: number },
  seen: number | undefined,
  what: string,
): number {
  if (seen !== undefined && seen !== revision)
    throw new ConflictException(`Someone has changed this ${what} meanwhile, so your change was not stored.`);
  return revision + 1;
}
