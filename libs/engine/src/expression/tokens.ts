import { InputError } from '@prodrome/sdk';

export interface Token {
  /** A `word` is a bare name: a keyword, a function, a state or a tag. `text` is in quotes. */
  readonly kind: 'number' | 'word' | 'tag' | 'text' | 'symbol' | 'end';
  readonly value: string;
  readonly at: number;
}

const PATTERNS = [
  ['number', /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?![\p{L}\p{N}_.])/iuy],
  ['word', /[\p{L}\p{N}_][\p{L}\p{N}_.]*/uy],
  ['symbol', /<=|>=|==|!=|<>|&&|\|\||[-+*/%^()<>=!,]/y],
] as const;

const CLOSING_QUOTES: Readonly<Record<string, string>> = { '"': '"', "'": "'", '“': '”', '‘': '’' };

export function syntaxError(source: string, at: number, problem: string): InputError {
  return new InputError(`In "${source}", at character ${at + 1}: ${problem}`);
}

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length;) {
    if (/\s/.test(source[at])) {
      at++;
      continue;
    }
    const [token, end] = readToken(source, at);
    tokens.push(token);
    at = end;
  }
  return [...tokens, { kind: 'end', value: '', at: source.length }];
}

function readToken(source: string, at: number): [Token, number] {
  if (source[at] === '[') return readBracketed(source, at);
  const closing = CLOSING_QUOTES[source[at]];
  if (closing) {
    const end = source.indexOf(closing, at + 1);
    if (end < 0) throw syntaxError(source, at, 'this quote is never closed.');
    return [{ kind: 'text', value: source.slice(at + 1, end), at }, end + 1];
  }
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) return [{ kind, value: match[0], at }, pattern.lastIndex];
  }
  throw syntaxError(source, at, `"${source[at]}" has no meaning here. Write a tag's name in [brackets].`);
}

/** Brackets nest, so that `[Flow [t/h]]` needs no escape. A backslash escapes a bracket or itself. */
function readBracketed(source: string, start: number): [Token, number] {
  let value = '';
  for (let at = start + 1, depth = 1; at < source.length; at++) {
    if (source[at] === '\\' && /[[\]\\]/.test(source.charAt(at + 1))) at++;
    else if (source[at] === '[') depth++;
    else if (source[at] === ']' && --depth === 0) {
      if (value.trim() === '') throw syntaxError(source, start, "the brackets must hold a tag's name.");
      return [{ kind: 'tag', value, at: start }, at + 1];
    }
    value += source[at];
  }
  throw syntaxError(source, start, 'this [ is never closed.');
}

/** Writes a tag's name so that an expression can use it, whatever characters it holds. */
export function quoteTag(tag: string): string {
  return `[${tag.replace(/[[\]\\]/g, '\\$&')}]`;
}
