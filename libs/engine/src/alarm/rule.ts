import type { AlarmSettings } from '../settings.ts';

export interface RuleState {
  on: boolean;
  /** While off: the rows over the limit among the last `window`, by row number and time. */
  hits: { row: number; time: number }[];
  row: number;
  /** While on: rows in a row that would clear it. */
  quiet: number;
  /** While on: the time of the first row that raised it. */
  since: number;
}

export const newRuleState = (): RuleState => ({ on: false, hits: [], row: 0, quiet: 0, since: 0 });

/** Takes in one row. `raises` is true over the limit; `holds` is true down to the deadband. */
export function stepRule(
  rule: AlarmSettings,
  state: RuleState,
  time: number,
  raises: boolean,
  holds: boolean,
): void {
  const row = state.row++;
  if (state.on) {
    state.quiet = holds ? 0 : state.quiet + 1;
    state.on = state.quiet < rule.offDelay;
    return;
  }
  const { hits } = state;
  if (hits.length > 0 && hits[0].row <= row - (rule.window ?? rule.onDelay)) hits.shift();
  if (raises) hits.push({ row, time });
  if (hits.length >= rule.onDelay)
    Object.assign(state, { on: true, hits: [], quiet: 0, since: hits[0].time });
}
