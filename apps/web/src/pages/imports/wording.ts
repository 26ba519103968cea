import type { Schemas } from '../../lib/index.ts';

type Format = Schemas['FileSummary']['format'];

export const DELIMITERS = { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Bar', ' ': 'Spaces' } as const;
export const DATE_ORDERS = {
  dmy: 'Day first (31/12/24)',
  mdy: 'Month first (12/31/24)',
  ymd: 'Year first (24/12/31)',
} as const;
export const DECIMALS = { '.': 'Point (1,234.5)', ',': 'Comma (1.234,5)' } as const;
export const LAYOUTS = { wide: 'A column for each tag', long: 'A line for each sample' } as const;

export const STATUS_LOOKS: Record<Schemas['Import']['status'], { status: string; label: string }> = {
  reading: { status: 'running', label: 'Reading' },
  draft: { status: 'draft', label: 'Not stored yet' },
  storing: { status: 'running', label: 'Storing' },
  stored: { status: 'succeeded', label: 'Stored' },
  failed: { status: 'failed', label: 'Failed' },
  cancelled: { status: 'cancelled', label: 'Cancelled' },
  undoing: { status: 'running', label: 'Undoing' },
  undone: { status: 'cancelled', label: 'Undone' },
};

/** The reader's messages name the command's flag beside each setting. Here the setting is a field. */
export const withoutFlags = (message: string): string => message.replace(/ \(--[a-z-]+\)/g, '');

export function formatWords(format: Format): string {
  const delimiter = Object.entries(DELIMITERS).find(([sign]) => sign === format.delimiter)?.[1];
  return [
    LAYOUTS[format.layout],
    format.members.length > 0 && `${format.members.length} files in an archive`,
    { text: format.encoding, xlsx: `sheet “${format.sheet}”`, parquet: 'Parquet' }[format.type],
    delimiter && `${delimiter.toLowerCase()} between cells`,
    format.decimal === ',' && 'decimal commas',
    format.type !== 'parquet' &&
      (format.headerLine === null ? 'no header' : `names on line ${format.headerLine}`),
    format.dateOrder && DATE_ORDERS[format.dateOrder].toLowerCase(),
    `zone ${format.timezone}`,
  ]
    .filter(Boolean)
    .join(' · ');
}
