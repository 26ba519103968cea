/** How each format begins, in hexadecimal. SVG is left out because it can hold scripts. */
const BEGINNINGS = {
  'image/png': /^89504e470d0a1a0a0000000d49484452/,
  'image/jpeg': /^ffd8ff[c-f]/,
  'image/gif': /^474946383[79]61/,
  'image/webp': /^52494646.{8}57454250565038/,
};

/** The media type that the bytes have, whatever their name says. */
export function pictureType(bytes: Buffer): string | undefined {
  const beginning = bytes.toString('hex', 0, 16);
  return Object.entries(BEGINNINGS).find(([, pattern]) => pattern.test(beginning))?.[0];
}
