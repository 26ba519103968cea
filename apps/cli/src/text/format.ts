const WRAP_COLUMNS = 98;
const SPANS: [string, number][] = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
  ['s', 1000],
];

/** Keeps text from a file from steering the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

export function formatCount(count: number, noun?: string): string {
  const digits = count.toLocaleString('en-US');
  return noun ? `${digits} ${noun}${count === 1 ? '' : 's'}` : digits;
}

/** Three significant figures, but never fewer than the whole part has. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return '-';
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) return value.toExponential(2);
  return size >= 1000 ? formatCount(Math.round(value)) : String(Number(value.toPrecision(3)));
}

export function formatChange(value: number, unit: string | null | undefined): string {
  return `${value > 0 ? '+' : ''}${formatNumber(value)}${unit ? ` ${unit}` : ''}`;
}

export function formatPercent(share: number | null): string {
  if (share === null || !Number.isFinite(share)) return '-';
  return `${(100 * share).toFixed(share > 0 && share < 0.001 ? 2 : 1)}%`;
}

/** The two largest units, such as "2 h 5 min". */
export function formatDuration(ms: number): string {
  if (ms < 1000) return ms === 0 ? '0 s' : `${Math.round(ms)} ms`;
  const first = SPANS.findIndex(([, size]) => ms >= size);
  const [unit, size] = SPANS[first];
  const [nextUnit, nextSize] = SPANS[first + 1] ?? ['', Infinity];
  const rest = Math.floor((ms % size) / nextSize);
  return `${formatCount(Math.floor(ms / size))} ${unit}${rest > 0 ? ` ${rest} ${nextUnit}` : ''}`;
}

/** ISO 8601 in UTC, with milliseconds only where there are some. */
export function formatTime(time: number): string {
  return new Date(time).toISOString().replace('.000Z', 'Z');
}

/** The first few names, then how many more there are. */
export function formatNames(names: readonly string[], most = 8): string {
  const shown = names.slice(0, most).map((name) => `"${name}"`);
  return shown.join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

/** Lines of columns; the first `leftColumns` are set to the left and the rest to the right. */
export function formatTable(cells: readonly (readonly string[])[], leftColumns = 1): string[] {
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  return cells.map((row) =>
    row
      .map((cell, column) =>
        column < leftColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]),
      )
      .join('  ')
      .trimEnd(),
  );
}

/** Breaks a paragraph at spaces into lines of a terminal's width. */
export function wrap(text: string, indent: string): string[] {
  const lines = text.match(new RegExp(`\\S(.{0,${WRAP_COLUMNS - indent.length}}(?=\\s|$)|\\S*)`, 'g')) ?? [];
  return lines.map((line) => indent + line);
}
