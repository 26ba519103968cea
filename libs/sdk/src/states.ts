const ON =
  'on true yes run running started open opened active enabled ein an wahr ja vrai oui marche verdadero vero 运行 开';
const OFF =
  'off false no stop stopped close closed inactive disabled aus falsch nein faux non arrêt falso 停止 关';

const TWO_STATES = new Map<string, number>([
  ...ON.split(' ').map((word) => [word, 1] as const),
  ...OFF.split(' ').map((word) => [word, 0] as const),
]);

const FIRST_CODE = 1_000_000;
const CODES = 9_000_000;

/**
 * The number that stands for a state's name in a sample: 1 for On and its kin, 0 for Off and its kin, and
 * for any other name a seven-digit code. It depends on the name alone, so files, feeds and conditions agree
 * without a dictionary. Stored samples hold these codes: the rule must never change.
 */
export function stateCode(name: string): number {
  const word = name.normalize('NFC').trim().toLowerCase().replace(/\s+/g, ' ');
  const known = TWO_STATES.get(word);
  if (known !== undefined) return known;
  let hash = 0x811c9dc5; // FNV-1a
  for (let at = 0; at < word.length; at++) hash = Math.imul(hash ^ word.charCodeAt(at), 0x01000193);
  return FIRST_CODE + ((hash >>> 0) % CODES);
}
