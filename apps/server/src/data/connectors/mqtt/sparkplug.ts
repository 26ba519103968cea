import { InputError } from '@prodrome/sdk';
import { MAX_TAGS } from '../connectors.schemas.ts';
import type { Sink } from '../source.ts';
import {
  type Metric,
  type Payload,
  decodePayload,
  isNumeric,
  readingOf,
  rebirthPayload,
} from './sparkplug-payload.ts';

const TOPIC = /^spBv1\.0\/([^/]+)\/[ND](BIRTH|DATA|DEATH)\/([^/]+)(?:\/([^/]+))?$/;
const BOOKKEEPING = /^(bdSeq$|(Node|Device) Control\/)/;
/** The wait between requests doubles, so that a node that cannot satisfy us is not pestered. */
const FIRST_WAIT_MS = 10_000;
const LAST_WAIT_MS = 3_600_000;

/** What a birth message declared. */
interface Birth {
  readonly datatypes: Map<string, number | undefined>;
  readonly aliases: Map<string, string>;
}

interface EdgeNode {
  /** By the start of their tags' names: the node's own, and each device's. */
  readonly births: Map<string, Birth>;
  /** Pairs a death with the birth that it ends. */
  session?: number;
  nextSeq?: number;
  /** A message was missed since its last birth, so only a rebirth can say what its values are. */
  isOutOfStep: boolean;
  askedAt: number;
  waitMs: number;
}

function sessionOf({ metrics }: Payload): number | undefined {
  const metric = metrics?.find(({ name }) => name === 'bdSeq');
  const number = metric?.longValue ?? metric?.intValue;
  return number === undefined ? undefined : Number(number);
}

/** A broker may send the last will of an old connection after the birth of a new one. Sessions count round at 256. */
function isOfEarlierSession(death: Payload, { session, isOutOfStep }: EdgeNode): boolean {
  const ended = sessionOf(death);
  if (isOutOfStep || session === undefined || ended === undefined) return false;
  const behind = (session - ended) & 0xff;
  return behind > 0 && behind < 128;
}

/** Each metric with its full name, templates opened. The name is undefined for an alias that no birth declared. */
function* named(
  metrics: Metric[] = [],
  birth: Birth,
  isBirth: boolean,
  outer?: Metric & { name: string },
): Generator<Metric> {
  for (const metric of metrics) {
    const name = metric.name
      ? outer
        ? `${outer.name}/${metric.name}`
        : metric.name
      : birth.aliases.get(metric.alias ?? '');
    if (isBirth && name && metric.alias) birth.aliases.set(metric.alias, name);
    const full = { timestamp: outer?.timestamp, isHistorical: outer?.isHistorical, ...metric };
    if (!metric.template || !name) yield { ...full, name };
    else if (!metric.template.isDefinition)
      yield* named(metric.template.metrics, birth, isBirth, { ...full, name });
  }
}

/** Follows the edge nodes seen on one connection, and turns their metrics into samples. */
export class Sparkplug {
  private readonly nodes = new Map<string, EdgeNode>();

  constructor(
    private readonly tagPrefix: string,
    private readonly sink: Pick<Sink, 'add' | 'refuse' | 'doubt' | 'fail'>,
  ) {}

  receive(topic: string, bytes: Uint8Array, now = Date.now()): void {
    const [, group, type, edge, device] = TOPIC.exec(topic) ?? [];
    if (!type) return;
    const node = this.nodeOf(`${group}/${edge}`);
    const nodePath = `${this.tagPrefix}${group}/${edge}/`;
    const path = device ? `${nodePath}${device}/` : nodePath;
    const missMessage = (): void => {
      node.isOutOfStep = true;
      this.sink.doubt(nodePath);
    };
    let payload: Payload;
    try {
      payload = decodePayload(bytes);
    } catch (error) {
      missMessage();
      throw error;
    }

    if (type !== 'DATA' && !device) {
      if (type === 'DEATH' && isOfEarlierSession(payload, node)) return;
      // A node's devices end with its session, and each must be born again.
      node.births.clear();
      node.session = type === 'BIRTH' ? sessionOf(payload) : undefined;
      node.nextSeq = undefined;
      node.isOutOfStep = false;
    }
    if (payload.seq !== undefined) {
      if (node.nextSeq !== undefined && Number(payload.seq) !== node.nextSeq) missMessage();
      node.nextSeq = (Number(payload.seq) + 1) % 256;
    }
    if (type === 'DEATH') {
      node.births.delete(path);
      return this.sink.fail(path, 'offline');
    }
    if (type === 'BIRTH') {
      this.sink.doubt(path);
      node.births.set(path, { datatypes: new Map(), aliases: new Map() });
    }
    if (!this.read(payload, path, node.births.get(path), type === 'BIRTH', now)) node.isOutOfStep = true;
  }

  /** Asks each node that is out of step for its births, again and again until they come. */
  rebirthRequests(now = Date.now()): { topic: string; payload: Buffer }[] {
    return [...this.nodes].flatMap(([key, node]) => {
      if (!node.isOutOfStep || now - node.askedAt < node.waitMs) return [];
      node.waitMs =
        now - node.askedAt > 2 * LAST_WAIT_MS ? FIRST_WAIT_MS : Math.min(LAST_WAIT_MS, 2 * node.waitMs);
      node.askedAt = now;
      return [{ topic: `spBv1.0/${key.replace('/', '/NCMD/')}`, payload: rebirthPayload(now) }];
    });
  }

  private nodeOf(key: string): EdgeNode {
    const node = this.nodes.get(key) ?? {
      births: new Map(),
      isOutOfStep: false,
      askedAt: -Infinity,
      waitMs: 0,
    };
    if (!this.nodes.has(key) && this.nodes.size >= MAX_TAGS)
      throw new InputError('there are too many edge nodes. Narrow the topics.');
    this.nodes.set(key, node);
    return node;
  }

  /** Returns whether a birth had declared every metric. One that names itself and its type is read regardless. */
  private read(
    payload: Payload,
    path: string,
    known: Birth | undefined,
    isBirth: boolean,
    now: number,
  ): boolean {
    const birth = known ?? { datatypes: new Map(), aliases: new Map() };
    let isDeclared = true;
    for (const metric of named(payload.metrics, birth, isBirth)) {
      const { name } = metric;
      if (isBirth && name) birth.datatypes.set(name, metric.datatype);
      if (!name || !birth.datatypes.has(name)) isDeclared = false;
      const datatype = metric.datatype ?? birth.datatypes.get(name ?? '');
      if (!name || datatype === undefined) {
        this.sink.refuse(`A metric of ${path} came before the birth message that names it.`);
      } else if (isNumeric(datatype) && !BOOKKEEPING.test(name)) {
        const time = Number(metric.timestamp ?? payload.timestamp ?? now);
        this.sink.add({ tag: path + name, time, ...readingOf(metric, datatype) }, metric.isHistorical);
      }
    }
    return isDeclared;
  }
}
