const GOOD = /^(?:good.*|ok|valid|normal|gut|g|true|yes|良好|好)$/i;

export const isQualityWord = (text: string): boolean =>
  GOOD.test(text) || /^(?:bad|uncertain|questionable|suspect|invalid|doubtful|stale)/i.test(text);

/** Gives the reason why a quality makes its sample bad, or nothing for a good one. */
export type JudgeQuality = (quality: string) => string | undefined;

export type QualityKind = 'codes' | 'validity' | 'doubt';

const toCode = (quality: string): number => (quality === '' ? NaN : Number(quality.replace(',', '.')));

/**
 * Systems disagree on numbers: 0 is bad in OPC Classic, and good in OPC UA, Wonderware, PI and IP.21.
 * So the codes of the whole file, with their counts, choose the scheme.
 */
export function qualityJudge(
  kind: QualityKind,
  seen: ReadonlyMap<string, number>,
  good?: readonly string[],
): { judge: JudgeQuality; assumed?: string } {
  const reason = (quality: string): string =>
    Number.isNaN(toCode(quality)) && !/^(?:false|no)$/i.test(quality) ? quality : `Quality ${quality}`;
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
  return {
    judge: (quality) =>
      quality === '' || GOOD.test(quality) || isGood(toCode(quality)) ? undefined : reason(quality),
    assumed: codes.length > 0 ? assumed : undefined,
  };
}

function chooseScheme(
  kind: QualityKind,
  codes: readonly number[][],
): { isGood: (code: number) => boolean; assumed?: string } {
  if (kind === 'validity') return { isGood: (code) => code === 1 };
  const isOpcGood = (code: number): boolean => code >= 0 && code < 65_536 && (code & 0xc0) === 0xc0;
  if (codes.some(([code]) => code >= 192 && code <= 219)) return { isGood: isOpcGood };
  const [[commonest] = [0]] = codes.toSorted((a, b) => b[1] - a[1]);
  // Siemens' and PROFIBUS's good is 0x80.
  if (commonest === 128) return { isGood: (code) => code >= 128 && code < 256, assumed: '128 and above' };
  const good = commonest === 1 || commonest === 100 ? commonest : 0;
  // Wonderware marks the good value that was in force at the start of a query with 133.
  return { isGood: (code) => code === good || (good === 0 && code === 133), assumed: String(good) };
}
