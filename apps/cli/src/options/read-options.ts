import type { ReadOptions } from '@prodrome/readers';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { positiveInteger, readNumber } from './values.ts';

type BadValues = NonNullable<ReadOptions['badValues']>;
type Units = NonNullable<ReadOptions['units']>;

interface ReadFlags extends Omit<ReadOptions, 'badValues' | 'goodQualities' | 'stateTags' | 'units'> {
  readonly badValue?: BadValues;
  readonly unit?: Units;
  readonly goodQuality?: string[];
  readonly stateTag?: string[];
}

const DELIMITERS = new Map(
  Object.entries({ comma: ',', semicolon: ';', tab: '\t', '\\t': '\t', pipe: '|', space: ' ', point: '.' }),
);
const sign = (text: string): string => DELIMITERS.get(text.toLowerCase()) ?? text;
const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];

function badValue(text: string, earlier: BadValues = []): BadValues {
  const split = text.lastIndexOf('=');
  const value = readNumber(text.slice(split + 1).replace(',', '.'));
  if (value === undefined) throw new InvalidArgumentError('Give a number, or TAG=NUMBER.');
  return [...earlier, { value, tag: split > 0 ? text.slice(0, split) : undefined }];
}

function unit(text: string, earlier: Units = []): Units {
  const [, tag, name] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  if (!tag) throw new InvalidArgumentError('Give TAG=UNIT.');
  return [...earlier, { tag, unit: name }];
}

const numberOrNone = (text: string): number => (text === '0' ? 0 : positiveInteger(text));

export function addReadOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--date-order <order>', 'how to read a date such as 01/02/24').choices([
        'dmy',
        'mdy',
        'ymd',
      ]),
    )
    .option('--timezone <zone>', 'the zone of times that state none, such as Europe/Berlin (default: UTC)')
    .option('--ignore-stated-zone', "disregard the zone that a file's header or title states")
    .option('--epoch <year>', 'the year or date from which times in figures count, such as 1904')
    .option('--machine <name>', 'the one machine to read, where a file holds several')
    .option('--unit <tag=unit>', "the unit of a tag's values, whatever the files say; may be repeated", unit)
    .option('--bad-value <[tag=]number>', 'a number that means a dead sensor; may be repeated', badValue)
    .option('--sheet <name>', "a workbook sheet's name or number (default: the first with readings)")
    .option('--member <path>', 'the one file or folder to read from a zip archive')
    .option('--encoding <name>', 'such as windows-1252 or gbk')
    .option('--delimiter <sign>', 'comma, semicolon, tab, pipe or space', sign)
    .option('--decimal <mark>', 'the decimal mark: point or comma', sign)
    .addOption(
      new Option('--layout <layout>', 'a column for each tag, or a line for each sample').choices([
        'wide',
        'long',
      ]),
    )
    .option('--header-line <n>', 'the line of column names; 0 for none', numberOrNone)
    .option('--time-column <n>', 'the column of times, counted from 1', positiveInteger)
    .option('--tag-column <n>', "in a long table, the column of tags' names", positiveInteger)
    .option('--value-column <n>', 'in a long table, the column of values', positiveInteger)
    .option('--machine-column <n>', "the column that names each row's machine; 0 for none", numberOrNone)
    .option('--good-quality <code>', 'a quality that means good; may be repeated', collect)
    .option('--state-tag <tag>', 'a tag whose words are states, not faults; may be repeated', collect)
    .option('--keep-last-value', 'go on however many rows repeat a time with other values')
    .option('--skip-unreadable-rows', 'go on however many rows cannot be read');
}

export function pickReadOptions(flags: object): ReadOptions {
  const given = flags as ReadFlags;
  return {
    dateOrder: given.dateOrder,
    timezone: given.timezone,
    ignoreStatedZone: given.ignoreStatedZone,
    epoch: given.epoch,
    machine: given.machine,
    machineColumn: given.machineColumn,
    units: given.unit,
    member: given.member,
    keepLastValue: given.keepLastValue,
    badValues: given.badValue,
    sheet: given.sheet,
    encoding: given.encoding,
    delimiter: given.delimiter,
    decimal: given.decimal,
    layout: given.layout,
    headerLine: given.headerLine,
    timeColumn: given.timeColumn,
    tagColumn: given.tagColumn,
    valueColumn: given.valueColumn,
    goodQualities: given.goodQuality,
    stateTags: given.stateTag,
    skipUnreadableRows: given.skipUnreadableRows,
  };
}
