import { type ConnectorOptions, MAX_TAGS } from '../connectors.schemas.ts';

type Scheme = ConnectorOptions['qualityScheme'];

/** Classic OPC keeps its verdict in bits 6 and 7, and leaves the byte above to the vendor. */
const isGoodInDa = (code: number): boolean => code >= 0 && code <= 0xffff && (code & 0xc0) === 0xc0;
/** OPC UA keeps its severity in the top two of 32 bits. */
const isGoodInUa = (code: number): boolean => code >>> 30 === 0;

/** Reads the qualities in one connection's messages. The number 0 is good in OPC UA, and bad in classic OPC. */
export class Qualities {
  /** Those that have sent classic OPC's good. */
  private readonly classicTopics = new Set<string>();

  constructor(private readonly scheme: Scheme) {}

  /** Whether a field named `quality` speaks for the fields beside it, and is not a reading like them. */
  isQuality(given: unknown): boolean {
    if (typeof given === 'object') return given === null;
    const code = codeOf(given);
    return code === undefined || (Number.isInteger(code) && this.scheme !== 'none');
  }

  /** Why the sample is bad, or undefined if it is good. */
  reasonFor(topic: string, given: unknown): string | undefined {
    if (given === undefined || given === null || given === true) return undefined;
    const code = codeOf(given);
    if (code !== undefined) return this.isGood(topic, code) ? undefined : `quality ${code}`;
    if (typeof given !== 'string') return 'bad';
    return /^(good|ok$|true$|$)/i.test(given.trim()) ? undefined : given;
  }

  private isGood(topic: string, code: number): boolean {
    if (this.scheme === 'none') return true;
    if (this.scheme !== 'guess') return (this.scheme === 'opc-da' ? isGoodInDa : isGoodInUa)(code);
    if (code < 192 || code > 255) return code === 0 && !this.classicTopics.has(topic);
    if (this.classicTopics.size < MAX_TAGS) this.classicTopics.add(topic);
    return true;
  }
}

function codeOf(given: unknown): number | undefined {
  if (typeof given === 'string') return /^-?\d+(\.\d+)?$/.test(given.trim()) ? Number(given) : undefined;
  return typeof given === 'number' ? given : undefined;
}
