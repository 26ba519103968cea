import { isFaultWord, isStateWord } from './words.ts';

const GOOD =
  /^(?:good.*|ok(?:ay)?|valid|normal|pass(?:ed)?|healthy|g|nr|gut|gültig|bon(?:ne)?|buen[oa]|buon[oa]|bo[ma]|goed|dobr[ay]|хорош.*|норма|良好|好|良|正常|정상)$/i;
const YES = /^(?:true|yes)$/i;
const BAD =
  /(?<![a-z])(?:bad|uncertain|questionable|suspect|invalid|doubt|stale|poor|no[tn]? ?(?:good|ok|valid)|nok|fail|fault|err|comm|sensor|broken|lost|offline|disconn|range|limited|quality|confidence|schlecht|ungültig|gestört|mauvais|mal[oa])/i;
/** What control systems call a reading that is past a limit, and no less true for it. */
const ALARM =
  /alarm|alm\b|warn|alert|报警|^(?:[\s_/,+-]|very|hi(?:gh)?|low?|h|l|above|below|upper|lower|pre|exceeded|threshold|hoch|tief|niedrig|haut|bas|alto|bajo|pv|limit|dev(?:iation)?|roc|rate|of|change|minor|major|critical|danger|(?:un)?ack(?:ed|nowledged)?|rtn|return(?:ed)?|to|normal|active|cleared|\d)+$/i;

/** Also as OPC_QUALITY_GOOD, or "192 (Good)". */
const isGoodWord = (text: string): boolean =>
  GOOD.test(text) || (/(?<![a-z])good(?![a-z])/i.test(text) && !BAD.test(text.replace(/quality/i, '')));

const isAlarmWord = (text: string): boolean =>
  text.length < 40 &&
  /^\D/.test(text) &&
  /\p{L}/u.test(text) &&
  ALARM.test(text) &&
  !BAD.test(text) &&
  !isFaultWord(text);

export const isBadWord = (text: string): boolean =>
  !isGoodWord(text) && (BAD.test(text) || isFaultWord(text));

/** Whether these cells are a verdict on a reading, and not a reading of their own such as On and Off. */
export function areQualityWords(cells: readonly string[]): boolean {
  const words = [...new Set(cells)].filter((cell) => cell !== '');
  return (
    words.some((word) => isGoodWord(word) || isBadWord(word) || /alarm/i.test(word)) &&
    words.every((word) => isGoodWord(word) || isBadWord(word) || isAlarmWord(word))
  );
}

/** Gives the reason why a quality makes its sample bad, or nothing for a good one. */
export type JudgeQuality = (quality: string) => string | undefined;

/** A `status` may also hold the alarm's or the machine's state, which says nothing against the reading. */
export type QualityKind = 'codes' | 'status' | 'validity' | 'confidence' | 'doubt';

const toCode = (quality: string): number =>
  quality === '' ? NaN : Number(quality.replace(',', '.').replace(/ ?%$/, ''));

const reason = (quality: string): string =>
  Number.isNaN(toCode(quality)) && !/^(?:false|no)$/i.test(quality) ? quality : `Quality ${quality}`;

function isAcceptedWord(kind: QualityKind, word: string): boolean {
  if (word === '' || isGoodWord(word) || YES.test(word)) return true;
  if (kind !== 'status') return /^high$/i.test(word) || (/alarm/i.test(word) && isAlarmWord(word));
  return isAlarmWord(word) || (isStateWord(word) && !isBadWord(word) && !/^(?:false|no)$/i.test(word));
}

/**
 * Systems disagree on numbers: 0 is bad in OPC Classic, and good in OPC UA, Wonderware, PI and IP.21.
 * So the codes of the whole file, with their counts, choose the scheme.
 */
export function qualityJudge(
  kind: QualityKind,
  seen: ReadonlyMap<string, number>,
  good?: readonly string[],
): { judge: JudgeQuality; assumed?: string } {
  if (kind === 'doubt')
    return { judge: (flag) => (/^(?:|0|false|no)$/i.test(flag) ? undefined : 'Questionable') };
  if (good) {
    const accepted = new Set(['', ...good.map((quality) => quality.toLowerCase())]);
    return { judge: (quality) => (accepted.has(quality.toLowerCase()) ? undefined : reason(quality)) };
  }
  const codes = [...seen]
    .map(([quality, count]) => [toCode(quality), count])
    .filter(([code]) => !Number.isNaN(code));
  const { isGood, assumed } = chooseScheme(kind, codes);
  const judge: JudgeQuality = (quality) => {
    const code = toCode(quality);
    return (Number.isNaN(code) ? isAcceptedWord(kind, quality) : isGood(code)) ? undefined : reason(quality);
  };
  const verdicts = new Map([...seen.keys()].map((quality) => [quality, judge(quality)]));
  return {
    judge: (quality) => (verdicts.has(quality) ? verdicts.get(quality) : judge(quality)),
    assumed: codes.length > 0 ? assumed : undefined,
  };
}

function chooseScheme(
  kind: QualityKind,
  codes: readonly number[][],
): { isGood: (code: number) => boolean; assumed?: string } {
  if (kind === 'validity') return { isGood: (code) => code === 1 || code === 192 };
  if (kind === 'confidence') {
    const half = codes.every(([code]) => code <= 1) ? 0.5 : 50;
    const isClearCut = codes.every(([code]) => code <= 0 || code === 2 * half);
    return { isGood: (code) => code >= half, assumed: isClearCut ? undefined : `${half} and above` };
  }
  const isOpcGood = (code: number): boolean => code >= 0 && code < 65_536 && (code & 0xc0) === 0xc0;
  if (codes.some(([code]) => isOpcGood(code) && (code & 0xff) <= 219)) return { isGood: isOpcGood };
  const [[commonest] = [0]] = codes.toSorted((a, b) => b[1] - a[1]);
  // Siemens' and PROFIBUS's good is 0x80.
  if (commonest === 128) return { isGood: (code) => code >= 128 && code < 256, assumed: '128 and above' };
  if (commonest === 1 || commonest === 100)
    return { isGood: (code) => code === commonest, assumed: String(commonest) };
  // Wonderware marks the good value that was in force at the start of a query with 133. OPC UA's good has sub-codes.
  return {
    isGood: (code) =>
      code === 0 || code === 133 || (code >= 0x10000 && code < 0x1000000 && code % 0x10000 === 0),
    assumed: '0',
  };
}
