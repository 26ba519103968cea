import { BadRequestException } from '@nestjs/common';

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
const LINE_END = /[ \t\r]*(?:\n|$)/y;

export function refuseLine(line: number, cause: string): never {
  throw new BadRequestException(`Line ${line}: ${cause}. Nothing was stored.`);
}

class Scanner {
  private position = 0;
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
    return refuseLine(this.line, `expected ${what}, and found ${rest ? `"${rest}"` : 'its end'}`);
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
  while (scanner.take(COMMA)) tags.push(scanner.pair('tag', () => scanner.name("the tag's value")));
  scanner.need(SPACES, 'a space and then fields');
  const fields: [string, number | string][] = [];
  do fields.push(scanner.pair('field', () => scanner.fieldValue()));
  while (scanner.take(COMMA));
  const digits = scanner.take(SPACES) && scanner.take(TIMESTAMP);
  scanner.need(LINE_END, 'a whole-number timestamp or the end of the line');
  return { line: scanner.line, measurement, tags, fields, timestamp: digits ? BigInt(digits) : undefined };
}

/** Reads InfluxDB line protocol. */
export function* readPoints(text: string): Generator<Point> {
  for (const scanner = new Scanner(text); !scanner.isDone; scanner.line++) {
    scanner.take(INDENT);
    scanner.take(COMMENT);
    if (scanner.take(LINE_END) === undefined) yield readPoint(scanner);
  }
}
