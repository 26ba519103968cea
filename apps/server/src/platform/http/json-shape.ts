import { BadRequestException, PayloadTooLargeException } from '@nestjs/common';

// Parsing and checking cost by the value, not by the byte. These leave room for the most samples that a request may hold.
const MAX_NESTING = 64;
const MAX_ITEMS = 250_000;
const MAX_VALUES = 1_250_000;

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\,[]{}');

/** Refuses JSON that would cost too much to parse, without parsing it. Whether it is valid is left to the parser. */
export function checkJsonShape(bytes: Uint8Array): void {
  /** The items so far of each open list or object. */
  const items = new Uint32Array(MAX_NESTING + 1);
  let [depth, containers, values] = [0, 0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      depth = Math.max(0, depth - 1);
    } else if (byte === COMMA || byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (byte !== COMMA) {
        if (++depth > MAX_NESTING) throw new BadRequestException(`JSON may be nested ${MAX_NESTING} deep.`);
        items[depth] = 0;
        containers++;
      }
      if (++items[depth] > MAX_ITEMS || containers > MAX_ITEMS || ++values > MAX_VALUES)
        throw new PayloadTooLargeException(
          `JSON may hold ${MAX_VALUES} values, ${MAX_ITEMS} lists and objects, and ${MAX_ITEMS} items in each. Send it in parts.`,
        );
    }
  }
}
