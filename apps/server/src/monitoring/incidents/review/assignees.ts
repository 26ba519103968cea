import { z } from 'zod';
import { pageOf } from '../../../platform/database/paging.ts';

const assigneeSchema = z.object({ id: z.uuid(), username: z.string() }).meta({ id: 'Assignee' });
export type Assignee = z.output<typeof assigneeSchema>;
export const assigneePage = pageOf(assigneeSchema);
