import { measureOf, type Measure } from './symbols.ts';

export interface Unit extends Measure {
  /** What a pressure is measured from, or how a vibration is summed up. Empty where the unit does not say. */
  readonly basis: string;
}

const BASES: readonly (readonly [basis: string, ending: RegExp, onlyPressure: boolean])[] = [
  ['gauge', /[(_-]?(?:gauge|g|ü)\)?$/i, true],
  ['absolute', /[(_-]?(?:absolute|abs|a)\)?$/i, true],
  ['differential', /[(_-]?(?:diff|d)\)?$/i, true],
  ['RMS', /[(_-]?(?:rms|eff)\)?$/i, false],
  ['peak-to-peak', /[(_-]?(?:pk-?pk|p-?p)\)?$/i, false],
  ['peak', /[(_-]?(?:0-pk?|pk|peak)\)?$/i, false],
];

/** One spelling for what keyboards and code pages write in several ways: m³, m^3 and m3. */
export const plainUnit = (text: string): string =>
  text
    .replace(/[º˚]/g, '°')
    .normalize('NFKC')
    .trim()
    .replace(/^[[(](.*)[\])]$/, '$1')
    .replace(/ per /gi, '/')
    .replace(/μ/g, 'u')
    .replace(/−/g, '-')
    .replace(/[\s^]|\.(?!\d)|(?<=^deg)_/gi, '');

export function parseUnit(text: string): Unit | undefined {
  const plain = plainUnit(text);
  if (plain.length > 40) return undefined;
  const whole = parseMeasure(plain);
  if (whole) return { ...whole, basis: '' };
  for (const [basis, ending, onlyPressure] of BASES) {
    const measure = ending.test(plain) ? parseMeasure(plain.replace(ending, '')) : undefined;
    if (measure && (!onlyPressure || measure.dimension.pressure === 1)) return { ...measure, basis };
  }
  return undefined;
}

/** A symbol, or a product and quotient of powers. In those a degree is a difference, and has no zero. */
function parseMeasure(text: string): Measure | undefined {
  const single = measureOf(text);
  if (single) return single;
  const dimension: Record<string, number> = {};
  let size = 1;
  for (const [place, part] of text.split('/').entries()) {
    if (place === 0 && part === '1' && text !== '1') continue;
    for (const factor of part.split(/[·*⋅]/)) {
      const [, symbol, exponent] = measureOf(factor) ? [] : (/^(.+?)(-1|-?[23])$/.exec(factor) ?? []);
      const measure = measureOf(symbol ?? factor);
      if (!measure) return undefined;
      const power = Number(exponent ?? 1) * (place > 0 ? -1 : 1);
      size *= measure.size ** power;
      for (const [base, own] of Object.entries(measure.dimension))
        dimension[base] = (dimension[base] ?? 0) + own * power;
    }
  }
  return { dimension, size };
}
