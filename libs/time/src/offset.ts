/** No place is further from UTC than Kiritimati. */
const MOST_MINUTES = 14 * 60;

/** Milliseconds east of UTC for "+02:00", "-0330", "UTC+2" or "GMT -5"; nothing for any other text. */
export function readOffset(text: string): number | undefined {
  if (/^(?:UTC|GMT|Z)$/i.test(text)) return 0;
  const match = /^(?:UTC|GMT)? ?([+-])(\d\d?):?([0-5]\d)?$/i.exec(text);
  if (!match) return undefined;
  const minutes = Number(match[2]) * 60 + Number(match[3] ?? 0);
  if (minutes > MOST_MINUTES) return undefined;
  return (match[1] === '-' ? 0 - minutes : minutes) * 60_000;
}
