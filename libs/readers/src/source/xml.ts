import { StringDecoder } from 'node:string_decoder';
import { FileProblem } from '../problem.ts';
import type { OpenBytes } from './bytes.ts';

/** Gets each tag: its name without a prefix ("/row" for an end tag), its attributes, and the raw text after it. */
export type VisitTag = (name: string, attributes: string, text: string) => void;

const MAX_TAG_LENGTH = 1 << 20;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Streams the small part of XML that workbooks use. It expands no declared entities. */
export async function* scanXml(open: OpenBytes, visit: VisitTag): AsyncGenerator<number> {
  const decoder = new StringDecoder('utf8');
  let rest = '';
  for await (const { bytes, done } of open()) {
    const xml = rest + decoder.write(bytes);
    const cut = Math.max(0, xml.lastIndexOf('<'));
    rest = xml.slice(cut);
    if (rest.length > MAX_TAG_LENGTH || xml.includes('<![CDATA[')) {
      throw new FileProblem(
        'the workbook is written in an unusual way. Open it and save it again, or as CSV.',
      );
    }
    visitTags(xml.slice(0, cut), visit);
    yield done;
  }
  visitTags(rest, visit);
}

function visitTags(xml: string, visit: VisitTag): void {
  const tags = /<(\/?)(?:\w+:)?(\w+)\b([^<>"]*(?:"[^<"]*"[^<>"]*)*)>([^<]*)/g;
  for (let match = tags.exec(xml); match; match = tags.exec(xml)) {
    const [, slash, name, attributes, text] = match;
    const isEmpty = attributes.endsWith('/');
    visit(slash + name, attributes, isEmpty ? '' : text);
    if (isEmpty) visit(`/${name}`, '', '');
  }
}

/** Makes a reader of one attribute, with or without a prefix. */
export function attribute(name: string): (attributes: string) => string {
  const pattern = new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
  return (attributes) => {
    const match = pattern.exec(attributes);
    return match ? unescapeXml(match[1] ?? match[2]) : '';
  };
}

export function unescapeXml(text: string): string {
  if (!text.includes('&') && !text.includes('_x')) return text;
  return text.replace(
    /&(\w+);|&#(x?[\da-f]{1,7});|_x([\da-f]{4})_/gi,
    (whole, name?: string, code?: string, unit?: string) => {
      if (name) return Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : whole;
      const point = Number(unit ? `0x${unit}` : `0${code}`);
      return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
    },
  );
}
