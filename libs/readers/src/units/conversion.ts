import { parseUnit, plainUnit, type Unit } from './parse-unit.ts';
import { STANDARD_GRAVITY } from './symbols.ts';

/** How values in one unit become values in another. */
export type UnitConversion =
  | { readonly kind: 'same' }
  | { readonly kind: 'certain'; readonly convert: (value: number) => number }
  /** `reason` is a clause that names both units. They may still `measureAlike`, as barg and bara do. */
  | { readonly kind: 'uncertain'; readonly reason: string; readonly measureAlike: boolean };

const SAME: UnitConversion = { kind: 'same' };
const NO_UNIT = /^(?:|-+|n\/a|none|null)$/i;
/** A rise of 10 °C is 18 °F, not 50. */
const DIFFERENCE =
  /[Δ∆]|delta|diff|superheat|subcool|(?<![a-z])(?:rise|drop|approach|spread|dev(?:iation)?|dt|tdi?[ct]?|ttd)(?![a-z])/i;
/** Fewer than a double has, so that 392 kPa is 3.92 bar exactly. */
const DIGITS = 12;

export const statesUnit = (unit: string | null | undefined): unit is string =>
  !NO_UNIT.test(unit?.trim() ?? '');

/** Where either side states no unit, there is nothing to convert. The tag's name may show a temperature difference. */
export function unitConversion(
  from: string | null | undefined,
  to: string | null | undefined,
  tag = '',
): UnitConversion {
  if (!statesUnit(from) || !statesUnit(to) || from === to) return SAME;
  const [source, target] = [read(from, to), read(to, from)];
  const uncertain = (why: string): UnitConversion => ({
    kind: 'uncertain',
    reason: `${from} cannot be converted to ${to} with certainty, as ${why}`,
    measureAlike: source !== undefined && target !== undefined && measureAlike(source, target),
  });
  const lookAlike = plainUnit(from).toLowerCase() === plainUnit(to).toLowerCase();
  if (!source || !target)
    return lookAlike ? SAME : uncertain(`${source ? to : from} has no single known meaning`);
  if (!measureAlike(source, target)) return lookAlike ? SAME : uncertain('they measure different things');
  if (source.basis !== target.basis) {
    const [one, other] = [source.basis, target.basis].filter(Boolean);
    return uncertain(`one is ${one} and the other ${other ? `is ${other}` : 'does not say'}`);
  }
  const scale = source.size / target.size;
  const offset = ((source.zero ?? 0) - (target.zero ?? 0)) / target.size;
  if (Math.abs(scale - 1) < 1e-9 && offset === 0) return SAME;
  if (lookAlike) return uncertain('they differ only in case, which may be a slip');
  if (offset !== 0 && DIFFERENCE.test(tag)) return uncertain('the tag may be a difference of temperatures');
  return { kind: 'certain', convert: (value) => Number((value * scale + offset).toPrecision(DIGITS)) };
}

/** The other unit tells whether "g" is a gram or gravity. */
function read(text: string, otherText: string): Unit | undefined {
  const [unit, other] = [parseUnit(text), parseUnit(otherText)];
  const gravity = unit && { ...STANDARD_GRAVITY, basis: unit.basis };
  return gravity &&
    other &&
    /^g(?![a-z]*\/)/i.test(text) &&
    unit.dimension.mass === 1 &&
    measureAlike(gravity, other)
    ? gravity
    : unit;
}

const measureAlike = ({ dimension: one }: Unit, { dimension: other }: Unit): boolean =>
  Object.keys({ ...one, ...other }).every((base) => (one[base] ?? 0) === (other[base] ?? 0));
