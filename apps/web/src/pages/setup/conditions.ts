const NAME = String.raw`\[((?:\\.|\[[^\]]*\]|[^\]\\[])+)\]|(?<![\p{L}\p{N}_.])([\p{L}_][\p{L}\p{N}_.]*)`;
const NUMBER = String.raw`-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const COMPARED = '(?:<=|>=|==|!=|<>|[<>=])';
/** A comparison stands alone where no arithmetic leads into it or out of it. */
const ALONE_BEFORE = String.raw`(?<![-+*/%^]\s*)`;
const ALONE_AFTER = String.raw`(?![\d.]|\s*[-+*/%^])`;
const READING = new RegExp(
  String.raw`(?:${ALONE_BEFORE}(?<![\p{L}\d.])(${NUMBER})\s*${COMPARED}\s*)?(?:${NAME})(?:\s*${COMPARED}\s*(${NUMBER})${ALONE_AFTER})?`,
  'giu',
);
const KEYWORD = /^(and|or|not|true|false)$/i;

export const quoteTag = (tag: string): string => `[${tag.replace(/[[\]\\]/g, '\\$&')}]`;

/**
 * The names in a running condition, each with the numbers that it is compared with as it stands. It is for drawing
 * what is still being typed, and judges nothing: the server does that.
 */
export function thresholdsIn(condition: string): Map<string, number[]> {
  const found = new Map<string, number[]>();
  for (const match of condition.matchAll(READING)) {
    const [whole, before, bracketed, bare, after] = match as (string | undefined)[];
    const [lead, rest] = [
      condition.slice(0, match.index),
      condition.slice(match.index + (whole?.length ?? 0)),
    ];
    if (bare && (KEYWORD.test(bare) || /^\s*\(/.test(rest))) continue;
    const tag = bare ?? bracketed?.replace(/\\([[\]\\])/g, '$1') ?? '';
    const isInSum = /[-+*/%^]\s*$/.test(lead) || /^\s*[-+*/%^]/.test(rest);
    const values = isInSum ? [] : [before, after].filter((text) => text !== undefined).map(Number);
    found.set(tag, [...(found.get(tag) ?? []), ...values]);
  }
  return found;
}
