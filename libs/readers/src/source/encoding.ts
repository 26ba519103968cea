import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { quoted } from '../problem.ts';

export interface Encoding {
  readonly name: string;
  /** Set when the bytes do not prove the encoding. */
  readonly notice?: string;
}

const MARKS: readonly (readonly [hex: string, name: string])[] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

export function markedEncoding(head: Buffer): string | undefined {
  return MARKS.find(([hex]) => head.toString('hex', 0, 4).startsWith(hex))?.[1];
}

export function detectEncoding(head: Buffer): Encoding {
  const unmarked = unmarkedUtf16(head);
  if (unmarked) return { name: unmarked };
  // The head may stop in the middle of a character.
  if (
    [0, 1, 2, 3].some(
      (cut) => (cut === 0 || head.length > 4096) && isUtf8(head.subarray(0, head.length - cut)),
    )
  ) {
    return { name: 'utf-8' };
  }
  // A stray byte does not spoil a file: cells that are not UTF-8 are decoded one by one.
  const cells = foreignCells(head);
  const fluent = cells.filter(
    (cell) => isUtf8(cell) && !/[\u0180-\u038f\u0460-\u1dff]/.test(cell.toString()),
  );
  return fluent.length >= cells.length / 2 ? { name: 'utf-8' } : guessCodePage(head);
}

/** The distinct cells that hold bytes beyond ASCII. */
function foreignCells(bytes: Buffer): Buffer[] {
  const cells = bytes.toString('latin1').split(/[\r\n,;\t"]+/);
  return [...new Set(cells.filter((cell) => /[\x80-\xff]/.test(cell)))]
    .slice(0, 200)
    .map((cell) => Buffer.from(cell.slice(0, 2000), 'latin1'));
}

/** Digits and delimiters leave every other byte zero. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = [0, 0];
  const length = Math.min(head.length, 4096);
  for (let at = 0; at < length; at++) if (head[at] === 0) zeros[at % 2]++;
  if (zeros[1] > length / 5 && zeros[0] < zeros[1] / 4) return 'utf-16le';
  return zeros[0] > length / 5 && zeros[1] < zeros[0] / 4 ? 'utf-16be' : undefined;
}

const SIGNS = '°µ²³±·×÷€–—‘’“”\u00a0℃℉％（）［］：，、．／＃－·Δ№';
// The characters of plant vocabulary tell code pages apart where a header is too short for statistics.
const PLANT_WORDS =
  '时间日期温度压力流量电机功率转速振动入出口风水油位差给煤磨泵轴承号值一二次主蒸汽负荷点名称状态' +
  '時間溫壓電機轉風軸號負圧振動値数回転時刻시간온도압력유량전류진동속값일자펌프';

/** Each code page with the letters that text in it is likely to hold. The first wins a tie. */
const CODE_PAGES: readonly (readonly [name: string, likely: RegExp])[] = [
  ['windows-1252', /[äöüßéèêàâçôîûëïáíóúñãõåæøœ]/i],
  ['windows-1250', /[äöüáéíóúýčďěňřšťůžąćęłńśźżőűăşţ]/i],
  ['windows-1254', /[çğıİöşü]/i],
  ['cp850', /[äöüßéèêàâçôáíóúñãå]/i],
  ['macintosh', /[äöüßéèêàâçôáíóúñãå]/i],
  ['gbk', /\p{Script=Han}/u],
  ['shift_jis', /[\p{Script=Han}ぁ-ヿ]/u],
  ['big5', /\p{Script=Han}/u],
  ['euc-kr', /\p{Script=Hangul}/u],
  ['euc-jp', /[\p{Script=Han}ぁ-ヿ]/u],
  ['windows-1251', /[а-яёіїє]/i],
  ['koi8-r', /[а-яё]/i],
  ['cp866', /[а-яё]/i],
  ['windows-1253', /[ά-ώ]/i],
];

/** Judges by the words that hold bytes beyond ASCII, since the figures around them drown any statistic. */
export function guessCodePage(bytes: Buffer): Encoding {
  const foreign = foreignCells(bytes).filter((cell) => !isUtf8(cell));
  const sample = Buffer.concat(foreign.flatMap((cell) => [cell, Buffer.from('\n')]));
  const hint = analyse(sample)[0]
    ?.name.toLowerCase()
    .replace('gb18030', 'gbk')
    .replace('iso-8859-2', 'windows-1250');
  const scored = CODE_PAGES.map(([name, likely], rank) => {
    const text = iconv.decode(sample, name);
    const bonus = (name === hint ? 0.02 : 0) + (rank === 0 ? 0.1 : 0);
    return { name, text, score: plausibility(text, likely) + bonus };
  });
  const { name, text } = scored.reduce((best, next) => (next.score > best.score ? next : best));
  const example = quoted(text.split('\n')[0]);
  return {
    name,
    notice: `The text is not UTF-8, and was read as ${name}: ${example}. If that looks wrong, set the encoding (--encoding).`,
  };
}

/** The mean credit of the characters beyond ASCII. */
function plausibility(text: string, likely: RegExp): number {
  let [credit, count] = [0, 0];
  for (const { 0: character, index } of text.matchAll(/\P{ASCII}/gu)) {
    const before = text.charAt(index - 1);
    const around = before + text.charAt(index + 1);
    count++;
    if (character === '\ufffd') credit -= 3;
    else if (SIGNS.includes(character)) credit += /[^\p{ASCII}\p{Lo}]/u.test(around) ? 0.3 : 1;
    else if (PLANT_WORDS.includes(character)) credit += 1.3;
    else if (!likely.test(character)) credit += 0;
    else if (/\p{Lu}/u.test(character) && /\p{Ll}/u.test(before)) credit += 0;
    else if (/^[^\p{L}]?\p{Ll}\p{Lu}$/u.test(before + character + text.charAt(index + 1))) credit += 0;
    else if (/\p{Script=Latin}/u.test(character)) credit += /[a-z]/i.test(around) ? 0.9 : 0.2;
    else if (/[a-z]/i.test(around)) credit += 0.2;
    else credit += /[оеаинтсрαοιετ]/.test(character) ? 1.1 : /\p{Ll}/u.test(character) ? 0.8 : 0.6;
  }
  return credit / (count || 1);
}
