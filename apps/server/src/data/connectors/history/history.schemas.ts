import { z } from 'zod';
import { timeInput } from '../../../platform/http/schemas.ts';
import { tagNameInput } from '../../tags/tags.schemas.ts';
import { MAX_TAGS, nodeIdInput, zoneInput } from '../connectors.schemas.ts';

export const backfillInput = z
  .strictObject({
    from: timeInput
      .refine((from) => from.getTime() >= 0, 'must not be before 1970')
      .describe('The first time to fetch.'),
    to: timeInput.optional().describe('The last time to fetch. By default, and at the latest, the present.'),
    tags: z
      .array(tagNameInput)
      .min(1)
      .max(MAX_TAGS)
      .optional()
      .describe("The names of the tags to fetch. By default, all the connector's."),
  })
  .refine(({ from, to }) => !to || from <= to, 'must not end before it begins');
export type BackfillInput = z.output<typeof backfillInput>;

export const treeImportInput = z.strictObject({
  nodeId: nodeIdInput.describe('The path of an Asset Framework database or element.'),
  parentId: z.uuid().optional().describe("The asset to put it under. By default, the connector's own."),
  timezone: zoneInput
    .optional()
    .describe('The zone, such as Europe/Berlin, of assets at the top of the tree. UTC by default.'),
});
export type TreeImportInput = z.output<typeof treeImportInput>;
