import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';
import { FileProblem } from '../problem.ts';
import type { OpenBytes } from './bytes.ts';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Gets each element by its name without a prefix. `text` is what stands directly before its end tag. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  close?(name: string, text: string): void;
}

/** The parser holds the open elements and the text since the last tag, so both are bounded. */
const [MAX_DEPTH, MAX_TEXT_LENGTH] = [100, 1 << 20];
/** Some exporters leave a control character or an HTML entity in a cell, which harms no other cell. */
const HARMLESS = /disallowed character\.|undefined entity|malformed character entity/;
const MAX_HARMLESS = 100_000;

const unusual = (): FileProblem =>
  new FileProblem('the workbook is written in an unusual way. Open it and save it again, or as CSV.');
const localName = (name: string): string => (name.includes(':') ? name.slice(name.indexOf(':') + 1) : name);

/** Streams a part of a workbook, and gives the share done. It expands no declared entities. */
export async function* scanXml(open: OpenBytes, visitor: XmlVisitor): AsyncGenerator<number> {
  const parser = new SaxesParser({ xmlns: false, position: false } as const);
  const decoder = new StringDecoder('utf8');
  let [text, depth, sinceTag, faults] = ['', 0, 0, 0];
  const takeText = (more: string): void => void (text += more);
  parser.on('text', takeText);
  parser.on('cdata', takeText);
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw unusual();
    text = '';
    sinceTag = 0;
    visitor.open?.(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    visitor.close?.(localName(name), text);
    text = '';
  });
  parser.on('error', ({ message }) => {
    if (!HARMLESS.test(message) || ++faults > MAX_HARMLESS) throw unusual();
  });
  for await (const { bytes, done } of open()) {
    if (sinceTag > MAX_TEXT_LENGTH) throw unusual();
    sinceTag += bytes.length;
    parser.write(decoder.write(bytes));
    yield done;
  }
  if (depth > 0) throw unusual();
}

/** An attribute whose prefix is the writer's choice, such as `r:id`. */
export const prefixed = (attributes: Attributes, name: string): string | undefined =>
  Object.entries(attributes).find(([key]) => localName(key) === name)?.[1];

/** Workbooks write a character that XML forbids as `_x000D_`. */
export const unescapeText = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([\da-f]{4})_/gi, (_, unit: string) => String.fromCharCode(parseInt(unit, 16)))
    : text;
