import { areQualityWords, isBadWord, type QualityKind } from '../cells/quality.ts';
import { isUnit } from '../cells/units.ts';
import { isStateWord } from '../cells/words.ts';
import { parseUnit } from '../units/parse-unit.ts';
import {
  isDoubtName,
  isUnitName,
  isValidityName,
  plainName,
  qualityRank,
  ranked,
  tagRank,
  valueRank,
} from './column-names.ts';
import { commonest, most, type HeadColumn } from './head.ts';

/** Columns that say something about another column's readings: how good they are, or in which unit. */
export interface Companion {
  readonly owner: HeadColumn;
  readonly role: 'quality' | 'unit';
}

const CONFIDENCE = 'confidence|conf|percentgood|pctgood';
const QUALITY = `(?:opc|data)?quality(?:code|flag|status|detail)?|qualität|qualitaet|qualité|qualità|qualidade|calidad|kwaliteit|güte|qual|qlty|qc(?:flag)?|qf|validity|(?:is)?valid|(?:is)?good|questionable|statuscode|качество|质量码?|品質|품질|${CONFIDENCE}`;
/** These may as well name a reading, as in "Pump status", so their cells must show that they do not. */
const STATUS = 'status|state|stat|sts|flags?|q|状态';
const UNIT = 'units?|uom|engunits?|eu|einheit|unité|unidad|单位';
const WORD = `(${QUALITY})|(${STATUS})|(${UNIT})`;
const [AFTER, BEFORE] = [
  new RegExp(`^(?<stem>.*?)(?:${WORD})\\d*$`),
  new RegExp(`^(?:${WORD})(?:of)?(?<stem>.+)$`),
];
const [IS_QUALITY, IS_UNIT] = [QUALITY, UNIT].map((words) => new RegExp(`^(?:${words})$`));
const VALUE_WORD = /^(?:value|wert)|(?:valuey?|val|wert|valeur|valor|pv|cv|avg|mean|值)$/;

const wholeName = (name: string): string => plainName(name.replace(/[()[\]]/g, ' '));

export function qualityKind(name: string): QualityKind {
  const plain = wholeName(name.replace(/% ?(?=good)/i, 'percent')).replace(/\d+$/, '');
  if (isDoubtName(name) || plain.endsWith('questionable')) return 'doubt';
  if (new RegExp(`(?:${CONFIDENCE})$|^(?:${CONFIDENCE})`).test(plain)) return 'confidence';
  if (isValidityName(name) || /(?:valid|validity|good)$/.test(plain)) return 'validity';
  return /stat|sts|flag|状态/.test(plain) && !plain.includes('qual') ? 'status' : 'codes';
}

const holdsQualityWords = ({ kind, cells }: HeadColumn): boolean => kind === 'text' && areQualityWords(cells);
/** Enough to tell a quality column whatever its name. */
const holdsVerdicts = (column: HeadColumn): boolean =>
  tagRank(column.name) < 0 &&
  holdsQualityWords(column) &&
  column.cells.some((cell) => /^(?:good|bad|invalid|uncertain)/i.test(cell));
const holdsOpcCodes = ({ numbers, cells }: HeadColumn): boolean =>
  (numbers.includes(192) &&
    numbers.every(Number.isInteger) &&
    (commonest(numbers) === 192 || numbers.every((code) => code % 4 === 0)) &&
    new Set(numbers).size <= 8) ||
  cells.every((cell) => /^0x[\da-f]+$/i.test(cell));

/** Good, bad, uncertain, questionable and error. */
const holdsQualityLetters = ({ kind, cells }: HeadColumn): boolean =>
  kind === 'text' && cells.every((cell) => /^[GBUQE]?$/.test(cell));

/** Steam's quality is a reading, and has fractions. */
function holdsCodes(column: HeadColumn): boolean {
  if (column.kind === 'text')
    return column.cells.every(
      (cell) => /^(?:|true|false|yes|no|\p{L}|\d+ ?%)$/iu.test(cell) || isBadWord(cell),
    );
  return qualityKind(column.name) === 'confidence'
    ? column.numbers.every((code) => code >= -1 && code <= 100)
    : column.numbers.every(Number.isInteger);
}

/** A status of 0 beside live readings, and of something else beside dead ones. A running signal is the other way round. */
function marksDeadReadings(status: HeadColumn, { cells }: HeadColumn): boolean {
  const isDead = (row: number): boolean => /^(?:0?[.,]?0*|-9{3,}[.,]?\d*|\D+)$/.test(cells[row]);
  const { true: clear = [], false: marked = [] } = Object.groupBy(
    cells.keys(),
    (row) => `${Number(status.cells[row]) === 0}`,
  );
  return (
    status.kind === 'number' &&
    marked.length > 0 &&
    clear.length > marked.length &&
    marked.every(isDead) &&
    !clear.every(isDead)
  );
}

/** Finds the companions among a wide table's columns. In a grouped one, each tag has its own time column. */
export function findCompanions(
  columns: readonly HeadColumn[],
  isGrouped: boolean,
): Map<HeadColumn, Companion> {
  const byStem = new Map<string, HeadColumn>();
  const names = columns.map(({ name }) => [plainName(name), wholeName(name)]);
  for (const strip of [(name: string) => name.replace(VALUE_WORD, ''), (name: string) => name])
    columns.forEach((column, at) => names[at].forEach((name) => byStem.set(strip(name), column)));
  const bareCounts = Map.groupBy(names, ([, name]) => name.replace(/\d+$/, ''));

  const companions = new Map<HeadColumn, Companion>();
  columns.forEach((column, at) => {
    const before: HeadColumn | undefined = columns[at - 1];
    const neighbour =
      before?.index === column.index - 1 ? (companions.get(before)?.owner ?? before) : undefined;
    if (column.name === '' && neighbour && holdsVerdicts(column))
      return void companions.set(column, { owner: neighbour, role: 'quality' });
    for (const pattern of [AFTER, BEFORE]) {
      const match = pattern.exec(names[at][1]);
      if (!match) continue;
      const stem = match.groups?.stem ?? '';
      const word = match.slice(1).find((part) => part && part !== stem) ?? '';
      const ownsByName = (other: HeadColumn): boolean =>
        [plainName(other.name), wholeName(other.name)].some(
          (name) => name === stem || name.replace(VALUE_WORD, '') === stem,
        );
      const owner = stem === '' || (neighbour && ownsByName(neighbour)) ? neighbour : byStem.get(stem);
      if (!owner || owner === column || companions.has(owner)) continue;
      const isPaired = stem !== '' || isGrouped || (bareCounts.get(word)?.length ?? 0) > 1;
      const role = roleOf(column, owner, word, isPaired);
      if (role) return void companions.set(column, { owner, role });
    }
  });
  return companions;
}

function roleOf(
  column: HeadColumn,
  owner: HeadColumn,
  word: string,
  isPaired: boolean,
): Companion['role'] | undefined {
  if (IS_UNIT.test(word)) return holdsUnits(column) ? 'unit' : undefined;
  if (holdsVerdicts(column) || holdsOpcCodes(column)) return 'quality';
  if (!isPaired) return undefined;
  const isNamedSo =
    IS_QUALITY.test(word) || valueRank(owner.name) >= 0 || /value$/.test(wholeName(owner.name));
  const isQuality =
    holdsQualityWords(column) ||
    holdsQualityLetters(column) ||
    (column.kind === 'blank' && /^(?:sts|flags?)$/.test(word)) ||
    (isNamedSo && holdsCodes(column)) ||
    marksDeadReadings(column, owner);
  return isQuality ? 'quality' : undefined;
}

const holdsUnits = ({ kind, cells }: HeadColumn): boolean =>
  kind === 'text' && cells.some((cell) => cell !== '' && (isUnit(cell) || parseUnit(cell) !== undefined));

/** For one column of values. A "Unit" that holds U1 and U2 is the plant's. */
export function findUnitColumn(columns: readonly HeadColumn[]): HeadColumn | undefined {
  const namesPlantUnits = (column: HeadColumn): boolean =>
    most(column, (cell) => /^\p{L}[\p{L} #_-]*\d+$/u.test(cell)) &&
    column.cells.some((cell) => cell !== '' && !parseUnit(cell));
  const fits = columns.filter((column) => column.kind !== 'number' && !namesPlantUnits(column));
  return (
    fits.find(({ name }) => isUnitName(name)) ??
    fits.find(
      (column) =>
        /unit|einheit|uom|egu|eenheid|dimension|единиц|単位/i.test(column.name) && holdsUnits(column),
    )
  );
}

/** A wide table's one quality for the whole row. */
export function findRowQuality(columns: readonly HeadColumn[]): HeadColumn | undefined {
  const named = columns.filter(({ name }) => qualityRank(name.replace(/\d+$/, '')) >= 0);
  if (named.length !== 1) return undefined;
  const [column] = named;
  const isOneOf = (codes: readonly number[]): boolean =>
    column.kind === 'number' && column.numbers.every((code) => codes.includes(code));
  const isNamedSo = IS_QUALITY.test(plainName(column.name));
  const isSure =
    holdsVerdicts(column) ||
    holdsOpcCodes(column) ||
    (isNamedSo &&
      (holdsQualityWords(column) ||
        isOneOf([-1, 0, 1, 100]) ||
        (qualityKind(column.name) === 'confidence' && column.numbers.includes(100))));
  return isSure ? column : undefined;
}

/** For one column of values: the surest column of quality codes, and any that flags doubt. */
export function qualityColumnsOf(columns: readonly HeadColumn[]): HeadColumn[] {
  const isReading = ({ cells }: HeadColumn): boolean =>
    cells.some((cell) => isStateWord(cell) && !/^(?:true|false|yes|no|normal|alarm)$/i.test(cell)) &&
    !cells.some((cell) => cell !== '' && isBadWord(cell) && !isStateWord(cell));
  const isQualityByCells = (column: HeadColumn): boolean => {
    const [, , quality, status] = AFTER.exec(wholeName(column.name)) ?? [];
    const isTelling = holdsQualityWords(column) || holdsOpcCodes(column) || holdsQualityLetters(column);
    return holdsVerdicts(column) || (Boolean(quality || status) && isTelling && !isDoubtName(column.name));
  };
  const codes =
    ranked(columns, qualityRank).find((column) => !isReading(column)) ?? columns.find(isQualityByCells);
  return [...(codes ? [codes] : []), ...columns.filter(({ name }) => isDoubtName(name))];
}
