import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import type { ReadOptions } from '../options.ts';
import { NoTable } from '../problem.ts';
import { CHUNK_BYTES, readHead, type OpenBytes } from './bytes.ts';
import { detectDialect } from './dialect.ts';
import { detectEncoding, guessCodePage, markedEncoding } from './encoding.ts';
import { LineSplitter, type Decode } from './line-splitter.ts';
import type { Source } from './row.ts';

export async function openText(open: OpenBytes, gzip: boolean, options: ReadOptions): Promise<Source> {
  const { head, isWhole } = await readHead(open, CHUNK_BYTES);
  const stated = markedEncoding(head) ?? options.encoding;
  const { name: encoding, notice } = stated ? { name: stated, notice: undefined } : detectEncoding(head);
  const text = iconv.decode(head, encoding).replace(/^\ufeff+/, '');
  refuseOtherFormats(text);
  const sample = text.slice(0, Math.max(32 << 10, nthLineEnd(text, 60)));
  const dialect = detectDialect(Buffer.from(sample), isWhole && sample === text, options.delimiter);
  const notices = new Set(notice ? [notice] : []);
  const decode = decoderWithFallback(notices);
  return {
    type: 'text',
    gzip,
    encoding,
    delimiter: dialect.delimiter,
    sheet: null,
    sheets: [],
    notices,
    async *scan(visit) {
      const splitter = new LineSplitter(dialect, decode);
      const decoder = /^utf-?8$/i.test(encoding) ? undefined : iconv.getDecoder(encoding);
      let isFirst = true;
      for await (const { bytes, done } of open()) {
        let utf8 = decoder ? Buffer.from(decoder.write(bytes)) : bytes;
        while (isFirst && markedEncoding(utf8) === 'utf-8') utf8 = utf8.subarray(3);
        isFirst = false;
        splitter.push(utf8, visit);
        yield done;
      }
      splitter.push(Buffer.from(decoder?.end() ?? ''), visit);
      splitter.finish(visit);
      yield 1;
    },
  };
}

function nthLineEnd(text: string, count: number): number {
  let seen = 0;
  for (const { index } of text.matchAll(/[\r\n]+/g)) if (++seen === count) return index;
  return text.length;
}

/** A file whose head is plain ASCII may show its code page only far down. */
function decoderWithFallback(notices: Set<string>): Decode {
  let codePage: string | undefined;
  return (bytes, start, end) => {
    const text = bytes.toString('utf8', start, end);
    if (!text.includes('\ufffd') || isUtf8(bytes.subarray(start, end))) return text;
    if (!codePage) {
      const guess = guessCodePage(bytes);
      codePage = guess.name;
      if (guess.notice) notices.add(guess.notice);
    }
    return iconv.decode(bytes.subarray(start, end), codePage);
  };
}

function refuseOtherFormats(text: string): void {
  const start = text.slice(0, 2000).trimStart();
  if (text.trim() === '') throw new NoTable('the file is empty.');
  const cure = 'Export the data as CSV or xlsx.';
  if (/^<(\?xml|!doctype|html|table)/i.test(start))
    throw new NoTable(`this is XML or HTML, not a table. ${cure}`);
  if (/^(\[\s*[{[]|\{\s*")/.test(start)) throw new NoTable(`this is JSON, not a table. ${cure}`);
  const controls = start.replace(/\0{4,}/g, '').match(/[^\P{Cc}\t\r\n\f]/gu)?.length ?? 0;
  if (start.startsWith('%PDF') || controls > 2 + start.length / 100)
    throw new NoTable(`this is not a text file. ${cure}`);
}
