/** Text as a CSV cell. A spreadsheet would run text that begins like a formula, so that gets an apostrophe. */
export function textCell(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r\n]/.test(text) ? `'${text}` : text;
  // Where the list separator is a semicolon or a tab, a bare one would start a new cell.
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
