import { isFaultWord, isStateWord } from '../cells/words.ts';
import { isConditionName, machineNaming } from '../layout/column-names.ts';
import type { Layout, MachineCandidate } from '../layout/layout.ts';
import type { Row } from '../source/row.ts';
import type { RowScreen } from './row-screen.ts';

const MAX_LABELS = 5000;
/** A column that has changed this often without showing itself a machine's will not do so further down. */
const ENOUGH_CHANGES = 50;
/** The share of a machine's steps in time that equal the step before. A state that flickers gets about a third. */
const STEADY_SHARE = 0.7;
/** Readings zigzag if they move this many times further from row to row than from a label's row to its next. */
const ZIGZAG = 5;
const COMPARED_COLUMNS = 6;

/** P-101, WTG07 or "Mill B", as against Low, Medium and High. */
const looksLikeId = (label: string): boolean =>
  /\d|(?:^|[\s_-])\p{L}$/u.test(label) && !isConditionName(label);

interface Pace {
  first: number;
  last: number;
  step: number;
  readings: readonly number[];
}

/** How the labels of one column go with time, within each tag that the rows are already parted into. */
class LabelTrack {
  readonly column: number;
  readonly labels = new Set<string>();
  isRuledOut = false;
  changes = 0;
  private readonly name: string;
  private readonly isNumeric: boolean;
  private readonly keys = new Map<string, { label: string; time: number; paces: Map<string, Pace> }>();
  private rows = 0;
  private blanks = 0;
  /** Moves from row to row by direction (back, none, forward), and those of them at which the label changes. */
  private readonly moves = [0, 0, 0];
  private readonly changesByMove = [0, 0, 0];
  private steps = 0;
  private steadySteps = 0;
  /** Changes that follow far sooner than turns taken evenly would, as when machines are polled one after another. */
  private bunched = 0;
  private readonly compared: readonly { column: number; across: number; within: number }[];

  constructor({ column, isNumeric }: MachineCandidate, { names, channels }: Layout) {
    this.column = column;
    this.isNumeric = isNumeric;
    this.name = names[column];
    const others = channels.filter((channel) => channel.column !== column).slice(0, COMPARED_COLUMNS);
    this.compared = others.map((channel) => ({ column: channel.column, across: 0, within: 0 }));
  }

  add(row: Row, label: string, key: string, time: number): void {
    if (label === '') return void this.blanks++;
    if (!this.labels.has(label)) {
      this.labels.add(label);
      this.isRuledOut = this.labels.size > MAX_LABELS || (this.isNumeric && /[.,]\d*[1-9]/.test(label));
    }
    this.rows++;
    const readings = this.compared.map(({ column }) => (column < row.width ? row.numbers[column] : NaN));
    const before = this.keys.get(key);
    if (!before)
      return void this.keys.set(key, {
        label,
        time,
        paces: new Map([[label, { first: time, last: time, step: NaN, readings }]]),
      });
    const move = Math.sign(time - before.time) + 1;
    this.moves[move]++;
    const pace = before.paces.get(label);
    if (label !== before.label) {
      this.changes++;
      this.changesByMove[move]++;
      if (pace && 2 * before.paces.size * Math.abs(time - before.time) < Math.abs(time - pace.last))
        this.bunched++;
      if (pace) this.compare(readings, pace.readings, before.paces.get(before.label)?.readings ?? []);
    }
    if (pace) {
      const step = time - pace.last;
      if (!Number.isNaN(pace.step)) this.steps++;
      if (step !== 0 && Math.abs(step - pace.step) <= Math.abs(step) / 4) this.steadySteps++;
      pace.step = step;
      pace.last = time;
      pace.readings = readings;
    } else before.paces.set(label, { first: time, last: time, step: NaN, readings });
    before.label = label;
    before.time = time;
  }

  private compare(readings: readonly number[], own: readonly number[], other: readonly number[]): void {
    this.compared.forEach((sums, at) => {
      const [within, across] = [own[at], other[at]].map((earlier) => Math.abs(readings[at] - earlier));
      if (Number.isNaN(within + across)) return;
      sums.within += within;
      sums.across += across;
    });
  }

  /** One machine, by the column's name, though there is no other to tell it from. */
  get isLoneMachine(): boolean {
    if (this.labels.size !== 1) return false;
    const [[label], naming] = [this.labels, machineNaming(this.name)];
    return naming === 'sure'
      ? !isStateWord(label)
      : naming === 'likely' && !this.isNumeric && looksLikeId(label);
  }

  get namesMachines(): boolean {
    const { rows, changes, isNumeric, moves, changesByMove } = this;
    if (this.isRuledOut || changes === 0 || this.blanks > rows / 10) return false;
    const labels = [...this.labels];
    if (
      !isNumeric &&
      labels.filter((label) => isStateWord(label) || isFaultWord(label)).length >= labels.length / 2
    )
      return false;
    const naming = machineNaming(this.name);
    const areIds = !isNumeric && labels.every(looksLikeId);
    const recur = labels.length <= rows / 2;
    const isSteady = this.steps > 0 ? this.steadySteps >= STEADY_SHARE * this.steps : naming !== 'none';
    if (
      naming === 'sure' &&
      (recur || !isNumeric) &&
      !(labels.every((label) => /^[01]$/.test(label)) && !/id|n[or]|number/i.test(this.name))
    )
      return true;
    if (naming === 'likely' && areIds) return true;

    const against = moves[0] > moves[2] ? 2 : 0;
    const startsAgain = changesByMove[against] > changes / 2 && changesByMove[against] > moves[against] / 2;
    if (startsAgain && (!isNumeric || (recur && isSteady && this.overlap()))) return true;
    const partsRepeats = moves[1] >= Math.max(2, rows / 10) && changesByMove[1] >= 0.75 * moves[1];
    if (partsRepeats && recur && (isSteady || !isNumeric)) return true;
    if (!recur || isConditionName(this.name)) return false;
    // A reading that stands still under each label, such as a second heartbeat, shows nothing.
    const zigzags = this.compared.some(({ across, within }) => within > 0 && across > ZIGZAG * within);
    const takesTurns = changes > rows / 2 && isSteady;
    if (takesTurns && (naming === 'likely' || areIds || zigzags || this.bunched >= 0.3 * changes))
      return true;
    // Values stored on change come at no steady pace.
    return (
      !isNumeric &&
      (areIds || naming === 'likely') &&
      changes > rows / 3 &&
      (this.keys.size > 1 || (areIds && zigzags))
    );
  }

  private overlap(): boolean {
    return [...this.keys.values()].some(({ paces }) => {
      const ranges = [...paces.values()]
        .map(({ first, last }) => [Math.min(first, last), Math.max(first, last)])
        .sort((a, b) => a[0] - b[0]);
      return ranges.some(([from], at) => at > 0 && from <= ranges[at - 1][1]);
    });
  }

  get isOpen(): boolean {
    return !this.isRuledOut && this.changes < ENOUGH_CHANGES;
  }
}

/** Looks for a column that names each row's machine, or its tag, and that the head of the file did not show as one. */
export class MachineSurvey {
  private readonly tracks: LabelTrack[];

  constructor(layout: Layout) {
    this.tracks = layout.machineCandidates.map((candidate) => new LabelTrack(candidate, layout));
  }

  add(row: Row, screen: RowScreen, key: string, time: number): void {
    for (const track of this.tracks)
      if (!track.isRuledOut) track.add(row, screen.label(row, track.column), key, time);
  }

  /** Whether more rows could change the answer. */
  get isSettled(): boolean {
    return !this.tracks.some(({ isOpen }) => isOpen);
  }

  /** The one with most labels, since a site adds nothing to machines whose names already differ. */
  get column(): number | undefined {
    const found = this.tracks.filter(({ namesMachines }) => namesMachines);
    return found.sort((a, b) => b.labels.size - a.labels.size).at(0)?.column;
  }

  /** Columns that name one machine throughout, with its name. */
  get loneMachines(): Map<number, string> {
    return new Map(
      this.tracks
        .filter(({ isLoneMachine }) => isLoneMachine)
        .map(({ column, labels }) => [column, [...labels][0]]),
    );
  }
}
