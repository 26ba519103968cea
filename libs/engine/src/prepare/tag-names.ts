import type { HarmfulDirection } from '@prodrome/sdk';

/** What a person would read beside a tag's name. */
export interface TagLabel {
  readonly unit?: string | null;
  readonly description?: string | null;
}

export type TagLabels = Readonly<Record<string, TagLabel | undefined>>;

/** With no unit given, one in brackets at the name's end will do. */
export function labelOf(labels: TagLabels, tag: string): TagLabel {
  const { unit, description } = (Object.hasOwn(labels, tag) && labels[tag]) || {};
  return { unit: unit || /[([]([^()[\]]+)[)\]]\s*$/.exec(tag)?.[1], description };
}

/** A name and its description as lower-case words, so that `Gen_Bear2Temp` reads "gen bear 2 temp". */
function wordsOf(tag: string, { description }: TagLabel): string {
  return `${tag} ${description ?? ''}`
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{L})(\d)|(\d)(\p{L})/gu, '$1$3 $2$4')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .toLowerCase();
}

const anyOf = (words: string): RegExp => new RegExp(`(^| )(${words.replaceAll(' ', '|')})( |$)`);

const TEMPERATURE = anyOf('temp temps temperature temperatur tmp te tt');
const OTHER_QUANTITY = anyOf('pressure press pres dp flow level speed current voltage position valve');
const DEGREES = /^(°|º|deg\.? ?)?[cfk]$|^[℃℉]$|celsius|fahrenheit|kelvin/i;
const WEARING_PART = anyOf(
  'bearings? bear brg lager windings? wdg stator thrust babbitt gearbox [hl]?v?trafo transformer',
);
const PHASE = anyOf('phase');
const ELECTRICAL = anyOf('gen generator motor inverter inv');
const OIL = anyOf('oil lube lub');
/** Oil that is burnt or carries heat is a process fluid, and must not run cold. */
const PROCESS_OIL = anyOf('fuel crude heavy thermal hot feed gas cycle slurry heater');
const VIBRATION = anyOf('vib vibr vibration vibrations accel accelerometer acceleration');
const NOT_AMPLITUDE = anyOf('phase angle frequency gap');
const VIBRATION_UNIT = /^(mm\/s|in\/s|ips)( ?(rms|pk))?$/i;
const SETPOINT = anyOf('set.?point sp demand');

function isTemperature(words: string, { unit }: TagLabel): boolean {
  return DEGREES.test(unit?.trim() ?? '') || (TEMPERATURE.test(words) && !OTHER_QUANTITY.test(words));
}

/** High for what only friction, wear or overload raises. Anything that a process may need hot is harmful both ways. */
export function suggestHarmfulDirection(tag: string, given: TagLabel = {}): HarmfulDirection {
  const label = labelOf({ [tag]: given }, tag);
  const words = wordsOf(tag, label);
  if (SETPOINT.test(words)) return 'both';
  if (VIBRATION.test(words) || VIBRATION_UNIT.test(label.unit ?? ''))
    return NOT_AMPLITUDE.test(words) ? 'both' : 'high';
  const isPart =
    WEARING_PART.test(words) ||
    (PHASE.test(words) && ELECTRICAL.test(words)) ||
    (OIL.test(words) && !PROCESS_OIL.test(words));
  return isPart && isTemperature(words, label) ? 'high' : 'both';
}

export type ContextKind = 'load' | 'speed' | 'ambient' | 'setpoint';

const AMBIENT = anyOf(
  'amb ambient outdoor outside atm atmospheric barometric weather humidity irradiance wind.?speed',
);
const LOAD = anyOf('load throughput feed.rate');
const POWER = anyOf('power pwr');
const PRODUCED = anyOf('active prod produced generated output gross net unit grid grd');
const PRODUCED_UNIT = /^[MG]W[eh]?$/;
const SPEED = anyOf('speed rpm');

/** The kind of context tag that a name suggests. The data must still bear it out. */
export function contextKindOf(tag: string, label: TagLabel): ContextKind | undefined {
  const words = wordsOf(tag, label);
  if (SETPOINT.test(words)) return 'setpoint';
  if (AMBIENT.test(words)) return 'ambient';
  if (isTemperature(words, label) || VIBRATION.test(words)) return undefined;
  if (SPEED.test(words) || /^(rpm|1\/min)$/i.test(label.unit ?? '')) return 'speed';
  const isLoad =
    LOAD.test(words) || (POWER.test(words) && PRODUCED.test(words)) || PRODUCED_UNIT.test(label.unit ?? '');
  return isLoad && !OTHER_QUANTITY.test(words) ? 'load' : undefined;
}

export type Quantity =
  'run-signal' | 'current' | 'power' | 'speed' | 'load' | 'flow' | 'temperature' | 'vibration' | 'other';

const RUN_SIGNAL = anyOf('run running on.off in.service');
const CURRENT = anyOf('current curr amps? amperes?');
const FLOW = anyOf('flow flowrate ft fit fic');
const FLOW_UNIT = /^(t|kg|k?lb|l|n?m[3³])\/(h|hr|min|s)$|^[gl]pm$|^s?cfm$/i;
const NOT_DRIVE = anyOf('reactive factor supply leakage earth ground');

/** What a tag measures, where its name or unit says so. */
export function quantityOf(tag: string, label: TagLabel): Quantity | undefined {
  const words = wordsOf(tag, label);
  const unit = label.unit?.trim() ?? '';
  const kind = contextKindOf(tag, label);
  if (isTemperature(words, label)) return 'temperature';
  if (VIBRATION.test(words) || VIBRATION_UNIT.test(unit)) return 'vibration';
  if (kind === 'setpoint' || kind === 'ambient' || COUNTER.test(words)) return 'other';
  if (FLOW.test(words) || FLOW_UNIT.test(unit)) return 'flow';
  if (NOT_DRIVE.test(words)) return 'other';
  if (CURRENT.test(words) || /^k?A$/.test(unit)) return 'current';
  if (kind) return kind;
  if (POWER.test(words) || /^k?W$/.test(unit)) return 'power';
  if (OTHER_QUANTITY.test(words) || unit !== '') return 'other';
  return RUN_SIGNAL.test(words) ? 'run-signal' : undefined;
}

const ANGLE = anyOf('direction dir angle azimuth heading yaw deg degrees');

export function isNamedAngle(tag: string, label: TagLabel): boolean {
  const words = wordsOf(tag, label);
  return (
    (ANGLE.test(words) || /^(°|º|deg|degrees?)$/i.test(label.unit ?? '')) && !isTemperature(words, label)
  );
}

const COUNTER = anyOf(
  'hours hrs count counter total totaliser totalizer tot cumulative starts cycles odometer runtime',
);

export const isNamedCounter = (tag: string, label: TagLabel): boolean => COUNTER.test(wordsOf(tag, label));
