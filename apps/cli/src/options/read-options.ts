import type { ReadOptions } from '@prodrome/readers';
import type { Command } from 'commander';

export function addReadOptions(command: Command): Command {
  return command
    .option('--date-order <order>', 'how to read a date such as 01/02/24: dmy, mdy or ymd')
    .option('--timezone <zone>', 'the zone of times that state none (default: UTC)');
}

export function pickReadOptions(flags: object): ReadOptions {
  const { dateOrder, timezone } = flags as ReadOptions;
  return { dateOrder, timezone };
}
