import { InputError } from '@prodrome/sdk';
import { Zone } from '@prodrome/time';
import iconv from 'iconv-lite';
import { z } from 'zod';

const name = z.string().min(1).max(500);
const column = z.number().int().min(1).max(20_000);

/** Corrections to what the reader works out by itself. Columns and lines count from 1. */
export const readOptionsSchema = z.strictObject({
  dateOrder: z
    .enum(['dmy', 'mdy', 'ymd'])
    .optional()
    .meta({ description: 'How to read a date such as 01/02/24.' }),
  timezone: name
    .refine(
      (zone) => Zone.named(zone) !== undefined,
      'Not a time zone. Use a name such as Europe/Berlin, or an offset such as +08:00.',
    )
    .optional()
    .meta({ description: 'The zone of times for which the file states none. UTC by default.' }),
  ignoreStatedZone: z
    .boolean()
    .optional()
    .meta({ description: "Disregard the zone that the file's header or title states." }),
  epoch: z
    .string()
    .refine(
      (epoch) =>
        /^\d{1,4}$|^\d{4}-\d\d-\d\d$/.test(epoch) &&
        Date.parse(epoch.padStart(4, '0')) <= Date.UTC(2001, 0, 1),
      'Not an epoch. Use a year up to 2001, such as 1904, or a date such as 1980-01-06.',
    )
    .optional()
    .meta({ description: 'The year or date from which times in figures count.' }),
  encoding: name
    .refine(
      (encoding): boolean => iconv.encodingExists(encoding),
      'Not an encoding. Use a name such as windows-1252 or gbk.',
    )
    .optional()
    .describe('The character encoding of a text file, such as windows-1252 or gbk.'),
  delimiter: z
    .enum([',', ';', '\t', '|', ' '])
    .optional()
    .describe('The character between the columns of a text file.'),
  decimal: z.enum(['.', ',']).optional().meta({ description: 'The decimal mark.' }),
  sheet: name
    .optional()
    .meta({ description: "A workbook sheet's name or number. The first with readings by default." }),
  member: name.optional().meta({ description: 'The one file or folder to read from a zip archive.' }),
  layout: z
    .enum(['wide', 'long'])
    .optional()
    .meta({ description: 'One column a tag, or one line a sample.' }),
  headerLine: z
    .number()
    .int()
    .min(0)
    .optional()
    .meta({ description: 'The line of column names; 0 for none.' }),
  timeColumn: column.optional().describe('The column of times, counted from 1.'),
  tagColumn: column.optional().meta({ description: "In a long table, the column of tags' names." }),
  valueColumn: column.optional().meta({ description: 'In a long table, the column of values.' }),
  machineColumn: z
    .number()
    .int()
    .min(0)
    .max(20_000)
    .optional()
    .meta({ description: "The column that names each row's machine; 0 for none." }),
  machine: name
    .optional()
    .meta({ description: 'The one machine to read, of several. Its tags lose its name.' }),
  units: z
    .array(
      z.strictObject({
        tag: name.describe("The tag's name as the file has it."),
        unit: z.string().min(1).max(50).describe('The unit that its values are in, such as °C.'),
      }),
    )
    .max(1000)
    .optional()
    .meta({ description: "The unit that a tag's values are in, whatever the file says." }),
  goodQualities: z.array(name).max(100).optional().meta({ description: 'The quality codes that mean good.' }),
  badValues: z
    .array(
      z.strictObject({
        value: z.number().describe('The number that marks a bad sample, such as -9999.'),
        tag: name.optional().describe('The one tag in which it does, as the file names it. By default, all.'),
      }),
    )
    .max(1000)
    .optional()
    .meta({ description: 'Numbers that mean a dead sensor, in one tag or in all.' }),
  stateTags: z
    .array(name)
    .max(1000)
    .optional()
    .meta({ description: 'Tags whose words are states, not faults.' }),
  keepLastValue: z
    .boolean()
    .optional()
    .meta({ description: 'Go on however many rows repeat a time with other values.' }),
  skipUnreadableRows: z.boolean().optional().meta({ description: 'Go on however many rows cannot be read.' }),
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;

export interface ReadRequest extends ReadOptions {
  /** What to call the file in messages, if not its path. It also names the tag of a file that names none. */
  readonly name?: string;
  /** Tags that exist already. Two of them stay distinct, however alike their names. */
  readonly knownTags?: readonly string[];
  /** The share done, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
  readonly signal?: AbortSignal;
}

export function checkOptions({
  name: _name,
  knownTags: _knownTags,
  onProgress: _onProgress,
  signal: _signal,
  ...options
}: ReadRequest): ReadOptions {
  const result = readOptionsSchema.safeParse(options);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const given = JSON.stringify(options[path[0] as keyof ReadOptions]);
  throw new InputError(path.length > 0 ? `Option ${path.join('.')} is ${given}: ${message}` : message);
}
