import { createRandom } from '@prodrome/numerics';
import { DAY_MS, sliceRows } from '@prodrome/sdk';
import type { Api } from './api.ts';
import type { Condition, Machine, Signal } from './machine.ts';
import { postRows } from './plant.ts';

/** The signals that can fail, each with a clear fault's size. A cooler bearing would be no fault. */
const FAULTS: [Signal, number][] = [
  ['flow', -25],
  ['flow', 25],
  ['current', 12],
  ['pressure', -10],
  ['bearing', 10],
  ['vibration', 8],
];
const VERDICTS = ['no-action', 'confirmed-fault', 'false-alarm', 'sensor-fault'];

interface Fault {
  readonly signal: Signal;
  size: number;
  /** When it began, and when it was repaired. */
  readonly from: string;
  to?: string;
}

/** What a person had before them when they closed or shelved an incident. */
interface Decision {
  readonly verdict?: string;
  readonly faultyTags: string[];
  readonly seen: { fault: Fault; size: number }[];
}

/** A year in the life of a pump and of the people who watch it. It knows the truth, and holds the server to it. */
export class PlantYear {
  readonly story: string[] = [];
  faultsChecked = 0;
  private readonly random;
  private readonly end: number;
  private readonly faults: Fault[] = [];
  private readonly decisions = new Map<string, Decision>();
  /** One sensor at a time is dead or muted. */
  private lost?: { signal: Signal; muteId?: string };
  private isStopped = false;
  private newsRead = 0;

  private readonly api: Api;
  private readonly pump: Machine;

  constructor(api: Api, pump: Machine, seed: number) {
    [this.api, this.pump, this.random] = [api, pump, createRandom(seed)];
    this.end = Date.parse(pump.next()) + 365 * DAY_MS;
  }

  get isOver(): boolean {
    return Date.parse(this.pump.next()) >= this.end;
  }

  private get lasting(): Fault[] {
    return this.faults.filter(({ to }) => !to);
  }

  private pick = <Item>(items: readonly Item[]): Item => items[this.random.int(items.length)];

  /** Two things happen, and the machine goes on for some days. */
  async step(): Promise<void> {
    this.isStopped = false;
    const { fail, worsen, repair, trip, loseSensor, decide, undo, deploy } = this;
    const happened = [];
    for (const events of [
      [decide, decide, decide, undo, deploy],
      [fail, fail, fail, worsen, repair, repair, trip, loseSensor],
    ])
      happened.push(await this.pick(events)());
    const isLate = this.random.int(5) === 0;
    this.story.push([this.pump.next(), ...happened, isLate && 'late data'].filter(Boolean).join('; '));

    const condition: Condition = Object.fromEntries(this.lasting.map(({ signal, size }) => [signal, size]));
    if (this.lost && !this.lost.muteId) condition[this.lost.signal] = NaN;
    const rows = this.pump.play(70 + this.random.int(70), { ...condition, stopped: this.isStopped });
    const parts = isLate
      ? [
          [30, rows.count],
          [0, 30],
        ]
      : [[0, rows.count]];
    for (const [from, to] of parts) {
      await postRows(this.api, sliceRows(rows, from, to));
      await this.pump.scored();
    }
  }

  private fail = () => {
    const [signal, size] = this.pick(FAULTS);
    if (this.lasting.length >= (this.lost ? 1 : 2) || this.lasting.some((fault) => fault.signal === signal))
      return;
    this.faults.push({ signal, size, from: this.pump.next() });
    return `${signal} fails by ${size}`;
  };

  private worsen = () => {
    const fault = this.pick(this.lasting);
    if (!fault || FAULTS.every(([signal, size]) => signal !== fault.signal || size !== fault.size)) return;
    return `${fault.signal} worsens to ${(fault.size *= 2.5)}`;
  };

  private repair = () => {
    const fault = this.pick(this.lasting);
    if (fault) fault.to = this.pump.next();
    return fault && `${fault.signal} is repaired`;
  };

  private trip = () => {
    this.isStopped = true;
    return 'trip';
  };

  private loseSensor = async () => {
    const { lost } = this;
    this.lost = undefined;
    if (lost?.muteId) await this.api.post(`mutes/${lost.muteId}/end`, {});
    if (lost) return `${lost.signal} is read again`;
    const signal = this.pick(this.lasting)?.signal ?? this.pick(FAULTS)[0];
    const mute =
      this.random.int(2) &&
      (await this.api.post('mutes', { tag: this.pump.tag(signal), reason: 'Loose wire' }));
    this.lost = { signal, muteId: mute.id };
    return `${signal} ${mute ? 'is muted' : 'dies'}`;
  };

  private decide = async () => {
    const incident = this.pick(await this.pump.incidents('inbox=true'));
    if (!incident) return;
    const until = new Date(Date.now() + DAY_MS);
    const verdict = { verdict: this.pick(VERDICTS), failureMode: 'Worn' };
    const [action, body] = incident.verdict
      ? ['acknowledge', {}]
      : this.random.int(3)
        ? ['close', verdict]
        : ['shelve', { until }];
    const decided = await this.api.post(`incidents/${incident.id}/${action}`, body);
    const seen = this.faults
      .filter(
        (fault) =>
          this.shows(incident, fault) &&
          fault.from <= incident.lastAlarmAt &&
          !(fault.to! < incident.startedAt),
      )
      .map((fault) => ({ fault, size: Math.abs(fault.size) }));
    this.decisions.set(incident.id, { verdict: decided.verdict, faultyTags: decided.faultyTags, seen });
    return `${action} #${incident.number} ${decided.verdict ?? ''}`;
  };

  private undo = async () => {
    const incident = this.pick(await this.pump.incidents('inbox=false'));
    if (incident) await this.api.post(`incidents/${incident.id}/${incident.verdict ? 'reopen' : 'unshelve'}`);
    return incident && `#${incident.number} is taken up again`;
  };

  private deploy = async () => {
    await this.api.post('deployments', { versionId: await this.pump.train(), acknowledgeFlags: true });
    return 'new version';
  };

  private shows({ contributions }: any, { signal, size }: Fault): boolean {
    return contributions.some(
      ({ tag, direction }: any) => tag === this.pump.tag(signal) && direction === (size > 0 ? 'high' : 'low'),
    );
  }

  /** A repair ends what a verdict of a fault covers. A known cause or a shelving also covers its repeats. */
  private isDecided({ id }: any, fault: Fault): boolean {
    const { verdict = '', faultyTags = [], seen = [] } = this.decisions.get(id) ?? {};
    return seen.some(
      (was) =>
        (was.fault === fault ||
          (!verdict?.endsWith('fault') &&
            was.fault.signal === fault.signal &&
            was.fault.size * fault.size > 0) ||
          this.isUnseenSince(was.fault, fault)) &&
        (Math.abs(fault.size) <= was.size || faultyTags.includes(this.pump.tag(fault.signal))),
    );
  }

  /** A repair that nobody could see, since the tag was never read healthy before it failed again. */
  private isUnseenSince(earlier: Fault, fault: Fault): boolean {
    return (
      earlier.signal === fault.signal &&
      !this.seenHealthy.some(
        ([signal, at]) => signal === fault.signal && earlier.from < at && at < fault.from,
      )
    );
  }

  private readonly seenHealthy: [Signal, string][] = [];

  /** Call once after each step. */
  async brokenRules(): Promise<string[]> {
    const [holding, inbox, news] = await Promise.all([
      this.pump.incidents('active=true'),
      this.pump.incidents('inbox=true'),
      this.pump.news(),
    ]);
    const isWatched = (signal: Signal) => !this.isStopped && this.lost?.signal !== signal;
    const broken: string[] = [];
    for (const fault of this.lasting.filter(({ signal }) => isWatched(signal))) {
      this.faultsChecked++;
      const about = holding.filter((incident) => this.shows(incident, fault));
      if (
        !about.some(
          (incident) => inbox.some(({ id }) => id === incident.id) || this.isDecided(incident, fault),
        )
      )
        broken.push(
          `Nobody knows of ${fault.signal} at ${fault.size}. In alarm: ${holding.map(({ number, title }) => `#${number} ${title}`)}`,
        );
    }
    for (const { type, contributions, title } of news.slice(this.newsRead)) {
      if (
        type === 'returned-to-normal' &&
        this.lasting.some((fault) => this.shows({ contributions: contributions.slice(0, 1) }, fault))
      )
        broken.push(`The fault lasts, yet this was sent: ${title}`);
    }
    this.newsRead = news.length;
    const midway = new Date(Date.parse(this.pump.next()) - DAY_MS).toISOString();
    for (const [signal] of FAULTS)
      if (isWatched(signal) && !this.lasting.some((fault) => fault.signal === signal))
        this.seenHealthy.push([signal, midway]);
    return broken;
  }
}
