import { z } from 'zod';
import { pageOf } from '../../../platform/database/paging.ts';

const assigneeSchema = z
  .object({
    id: z.uuid().describe('Send it as `assigneeId` to assign an incident to this user.'),
    username: z.string().describe('The name under which the user signs in.'),
  })
  .meta({ id: 'Assignee' });
export type Assignee = z.output<typeof assigneeSchema>;
export const assigneePage = pageOf(assigneeSchema);
