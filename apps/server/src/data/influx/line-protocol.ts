import { PayloadTooLargeException } from '@nestjs/common';
import { MAX_SAMPLES_PER_REQUEST } from '../samples/samples.schemas.ts';

export interface Point {
  /** Counted from 1. */
  readonly line: number;
  readonly measurement: string;
  readonly tags: readonly (readonly [string, string])[];
  /** True and false are 1 and 0. */
  readonly fields: readonly (readonly [string, number | string])[];
  /** In the request's precision. */
  readonly timestamp?: bigint;
}

// In a name, a backslash is itself unless a delimiter follows. That is how Telegraf writes them.
const MEASUREMENT = /(?:\\[, ]|[^, \r\n]){1,1000}/y;
const NAME = /(?:\\[,= ]|[^,= \r\n]){1,1000}/y;
const STRING = /"[^"\\]*(?:\\.[^"\\]*){0,10000}"/sy;
const NUMBER = /(?:-?\d{1,19}i|\d{1,20}u|-?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)(?=[, \r\n]|$)/y;
const BOOLEAN = /(?:true|True|TRUE|false|False|FALSE|[tTfF])(?=[, \r\n]|$)/y;
const TIMESTAMP = /-?\d{1,19}/y;
const SPACES = / +/y;
const COMMA = /,/y;
const EQUALS = /=/y;
const INDENT = /[ \t]*/y;
const COMMENT = /#[^\n]*/y;
const REST_OF_LINE = /[^\n]*\n?/y;
const LINE_END = /[ \t\r]*(?:\n|$)/y;

const MAX_LINES = 1_000_000;
const MAX_LINE_TAGS = 250;

export class BadLine extends Error {
  constructor(line: number, cause: string) {
    super(`Line ${line}: ${cause}.`);
  }
}

export const tooMany = (limit: number, what: string): Error =>
  new PayloadTooLargeException(`Send at most ${limit} ${what} in one request.`);

class Scanner {
  position = 0;
  line = 1;

  constructor(private readonly text: string) {}

  get isDone(): boolean {
    return this.position >= this.text.length;
  }

  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0];
    if (found !== undefined) this.position = pattern.lastIndex;
    return found;
  }

  need(pattern: RegExp, what: string): string {
    const found = this.take(pattern);
    if (found !== undefined) return found;
    const [rest] = this.text.slice(this.position, this.position + 30).split('\n');
    throw new BadLine(this.line, `expected ${what}, and found ${rest ? `"${rest}"` : 'its end'}`);
  }

  name(what: string): string {
    return this.need(NAME, what).replace(/\\([,= ])/g, '$1');
  }

  pair<Value>(what: string, value: () => Value): [string, Value] {
    const key = this.name(`a ${what}'s key`);
    this.need(EQUALS, `"=" after the ${what} key "${key}"`);
    return [key, value()];
  }

  fieldValue(): number | string {
    const quoted = this.take(STRING);
    if (quoted) return quoted.slice(1, -1).replace(/\\(["\\])/g, '$1');
    const truth = this.take(BOOLEAN);
    if (truth) return Number(truth[0].toLowerCase() === 't');
    return parseFloat(this.need(NUMBER, 'a number, true, false or text in double quotes'));
  }
}

function readPoint(scanner: Scanner): Point {
  const measurement = scanner.need(MEASUREMENT, 'a measurement').replace(/\\([, ])/g, '$1');
  const tags: [string, string][] = [];
  while (scanner.take(COMMA)) {
    if (tags.push(scanner.pair('tag', () => scanner.name("the tag's value"))) > MAX_LINE_TAGS)
      throw new BadLine(scanner.line, `it has over ${MAX_LINE_TAGS} tags`);
  }
  scanner.need(SPACES, 'a space and then fields');
  const fields: [string, number | string][] = [];
  do {
    if (fields.push(scanner.pair('field', () => scanner.fieldValue())) > MAX_SAMPLES_PER_REQUEST)
      throw tooMany(MAX_SAMPLES_PER_REQUEST, 'fields');
  } while (scanner.take(COMMA));
  const digits = scanner.take(SPACES) && scanner.take(TIMESTAMP);
  scanner.need(LINE_END, 'a whole-number timestamp or the end of the line');
  return { line: scanner.line, measurement, tags, fields, timestamp: digits ? BigInt(digits) : undefined };
}

/** After a fault, goes on at the next line. An open quote may have carried the scanner past it. */
function readLine(scanner: Scanner): Point | BadLine {
  const start = scanner.position;
  try {
    return readPoint(scanner);
  } catch (error) {
    if (!(error instanceof BadLine)) throw error;
    scanner.position = start;
    scanner.take(REST_OF_LINE);
    return error;
  }
}

/** Reads InfluxDB line protocol. */
export function* readPoints(text: string): Generator<Point | BadLine> {
  for (const scanner = new Scanner(text); !scanner.isDone; scanner.line++) {
    if (scanner.line > MAX_LINES) throw tooMany(MAX_LINES, 'lines');
    scanner.take(INDENT);
    scanner.take(COMMENT);
    if (scanner.take(LINE_END) === undefined) yield readLine(scanner);
  }
}
