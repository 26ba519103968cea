import { convert } from 'convert';

/** Powers of base quantities. Whatever must never be converted into another, such as normal volume, is its own base. */
export type Dimension = Readonly<Record<string, number>>;

export interface Measure {
  readonly dimension: Dimension;
  /** In the base units. */
  readonly size: number;
  /** Of a temperature scale: its zero, in kelvin. */
  readonly zero?: number;
}

type Sizes = Readonly<Record<string, number>>;

const INCH = convert(1, 'in').to('m');
const FOOT = convert(1, 'ft').to('m');
const GALLON = convert(1, 'gal').to('m3');
const POUND = convert(1, 'lb').to('kg');
const PSI = convert(1, 'psi').to('Pa');
const INCH_OF_MERCURY = convert(1, 'inHg').to('Pa');
const GRAVITY = convert(1, 'kgf').to('N');
/** The oil barrel, and the International Table calorie and Btu. */
const [BARREL, CALORIE, BTU] = [42 * GALLON, 4.1868, 1055.05585262];
const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];

const PREFIXES: Sizes = { n: 1e-9, u: 1e-6, m: 1e-3, c: 0.01, h: 100, k: 1e3, M: 1e6, G: 1e9 };

/** Only the prefixes that plants use, so that MBAR and KPA have one reading. */
const prefixed = (symbol: string, prefixes: string, size = 1): Sizes => ({
  [symbol]: size,
  ...Object.fromEntries([...prefixes].map((prefix) => [prefix + symbol, PREFIXES[prefix] * size])),
});

/** Spellings of one unit are parted by spaces. */
const QUANTITIES: readonly (readonly [Dimension, Sizes])[] = [
  [
    { length: 1 },
    {
      ...prefixed('m', 'ucmk'),
      'meter metre': 1,
      micron: 1e-6,
      'in inch inches': INCH,
      'ft feet': FOOT,
      mil: INCH / 1000,
    },
  ],
  [
    { length: 3 },
    {
      'l L liter litre ltr': 1e-3,
      'ml mL': 1e-6,
      cbm: 1,
      'gal usgal gallon': GALLON,
      bbl: BARREL,
      cf: FOOT ** 3,
    },
  ],
  [{ normalVolume: 1 }, prefixed('Nm3', 'k')],
  [{ standardVolume: 1 }, prefixed('Sm3', 'k')],
  [{ standardCubicFeet: 1 }, { scf: 1 }],
  [{ mass: 1 }, { ...prefixed('g', 'umk', 1e-3), 't tonne': 1000, lb: POUND, klb: 1000 * POUND }],
  [
    { time: 1 },
    { 's sec second': 1, 'ms msec': 1e-3, 'min minute': MINUTE, 'h hr hour std': HOUR, 'd day': DAY },
  ],
  [{ time: -1 }, { 'rpm upm': 1 / MINUTE, rps: 1 }],
  [{}, { 'rev r U tr': 1 }],
  // A drive's 50 Hz is not its shaft's 3,000 rpm.
  [{ frequency: 1 }, { ...prefixed('Hz', 'k'), hertz: 1 }],
  [
    { length: 1, time: -1 },
    {
      ips: INCH,
      fps: FOOT,
      fpm: FOOT / MINUTE,
      'kph kmh': 1000 / HOUR,
      mph: convert(1, 'mi').to('m') / HOUR,
    },
  ],
  [
    { length: 3, time: -1 },
    {
      lps: 1e-3,
      lpm: 1e-3 / MINUTE,
      lph: 1e-3 / HOUR,
      'gpm usgpm': GALLON / MINUTE,
      gph: GALLON / HOUR,
      'cfm acfm': FOOT ** 3 / MINUTE,
      'cmh m3h': 1 / HOUR,
      bpd: BARREL / DAY,
    },
  ],
  [
    { standardCubicFeet: 1, time: -1 },
    { scfm: 1 / MINUTE, scfh: 1 / HOUR, mmscfd: 1e6 / DAY },
  ],
  [
    { mass: 1, time: -1 },
    { pph: POUND / HOUR, kpph: (1000 * POUND) / HOUR },
  ],
  [
    { pressure: 1 },
    {
      ...prefixed('Pa', 'hkM'),
      ...prefixed('bar', 'm', 1e5),
      psi: PSI,
      atm: convert(1, 'atm').to('Pa'),
      torr: convert(1, 'torr').to('Pa'),
      inHg: INCH_OF_MERCURY,
      mmHg: INCH_OF_MERCURY / INCH / 1000,
      'mmH2O mmWC mmWG mmWS mmAq': GRAVITY,
      'mH2O mWC mWS': 1000 * GRAVITY,
      'inH2O inWC inWG': 1000 * INCH * GRAVITY,
      'kgf/cm2 kg/cm2': 1e4 * GRAVITY,
    },
  ],
  [
    { energy: 1 },
    {
      ...prefixed('J', 'kMG'),
      ...prefixed('Wh', 'kMG', HOUR),
      ...prefixed('cal', 'kMG', CALORIE),
      Btu: BTU,
      MMBtu: 1e6 * BTU,
    },
  ],
  [
    { energy: 1, time: -1 },
    { ...prefixed('W', 'mkMG'), watt: 1, hp: convert(1, 'hp').to('W') },
  ],
  [{ apparentPower: 1 }, prefixed('VA', 'kM')],
  [{ reactivePower: 1 }, prefixed('var', 'kM')],
  [{ current: 1 }, { ...prefixed('A', 'umk'), 'amp ampere': 1 }],
  [{ voltage: 1 }, { ...prefixed('V', 'mk'), 'volt VAC VDC': 1 }],
  [{ conductance: 1 }, prefixed('S', 'um')],
  [{ force: 1 }, { ...prefixed('N', 'kM'), lbf: POUND * GRAVITY, kgf: GRAVITY }],
  [{ force: 1, length: 1 }, prefixed('Nm', 'k')],
  [{ angle: 1 }, { '° deg degree': 1, rad: convert(1, 'rad').to('deg') }],
  [{ percent: 1 }, { '% pct percent': 1, '‰': 0.1 }],
  // By mass or by volume, and so not a share in percent.
  [{ parts: 1 }, { ppm: 1, ppb: 1e-3 }],
];

const temperature = (size: number, zero: number): Measure => ({ dimension: { temperature: 1 }, size, zero });
const degrees = (letter: string): string =>
  `${letter} °${letter} deg${letter} degree${letter} degrees${letter} grad${letter}`;

const MEASURES: readonly (readonly [string, Measure])[] = [
  ...QUANTITIES.flatMap(([dimension, sizes]) =>
    Object.entries(sizes).map(([spellings, size]) => [spellings, { dimension, size }] as const),
  ),
  [`${degrees('C')} oC Cel celsius degreescelsius`, temperature(1, 273.15)],
  [`${degrees('F')} oF fahrenheit degreesfahrenheit`, temperature(5 / 9, (459.67 * 5) / 9)],
  [`${degrees('K')} kelvin`, temperature(1, 0)],
];

const EXACT = new Map(
  MEASURES.flatMap(([spellings, measure]) =>
    spellings.split(' ').map((symbol) => [symbol, measure] as const),
  ),
);
const FOLDED = Map.groupBy(EXACT, ([symbol]) => symbol.toLowerCase());

/** Historians write units in capitals. Such a symbol counts only if it has one reading, which "mw" has not. */
export function measureOf(symbol: string): Measure | undefined {
  const exact = EXACT.get(symbol);
  if (exact) return exact;
  const folded = symbol.toLowerCase();
  const readings = FOLDED.get(folded) ?? FOLDED.get(folded.replace(/(?<=[a-z]{2})s$/, '')) ?? [];
  const measures = new Set(readings.map(([, measure]) => measure));
  return measures.size === 1 ? readings[0][1] : undefined;
}

/** What "g" means beside another acceleration. */
export const STANDARD_GRAVITY: Measure = { dimension: { length: 1, time: -2 }, size: GRAVITY };
