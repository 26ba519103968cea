import { createRandom } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';
import { type Api, eventually } from './api.ts';
import { MINUTE, addWatchedPump, pumpRows } from './plant.ts';

export const NEW_RANGE = [1_100, 1_340] as const;
export const LAST_ROW = 2_199;

/** The first row, the last, and the load between them. */
export type Spell = readonly [number, number, number];
const HIGH_SPELL: Spell[] = [[...NEW_RANGE, 88]];
/** More than a shift apart. */
export const TWO_SPELLS: Spell[] = [
  [1_040, 1_220, 88],
  [1_760, 1_900, 14],
];

/** The pump, healthy throughout unless given faults, which runs for some hours at a load that it was not trained on. */
export function newLoadRows(prefix: string, faults: [number, number][] = [], spells = HIGH_SPELL): Rows {
  const rows = pumpRows(prefix, LAST_ROW + 1, faults);
  const random = createRandom(11);
  for (const [first, last, load] of spells) {
    for (let row = first; row <= last; row++) {
      const extra = load + 6 * Math.sin(row / 9) + 0.3 * random.normal() - (50 + 20 * Math.sin(row / 15));
      [1, 2, 1 / 2, 1 / 5].forEach((slope, column) => (rows.values[row * 4 + column] += slope * extra));
    }
  }
  return rows;
}

/** A live pump whose model knows its load as context. */
export function addAdaptingPump(
  api: Api,
  { parentId = undefined as string | undefined, faults = [] as [number, number][], spells = HIGH_SPELL } = {},
) {
  const model = {};
  return addWatchedPump(api, {
    parentId,
    model,
    rows(prefix) {
      Object.assign(model, { settings: { alpha: 0.001, contextTags: [`${prefix}.load`] } });
      return newLoadRows(prefix, faults, spells);
    },
  });
}

export const memoryPolicy = (mode: string) => ({
  memory: { mode, quarantineMs: 120 * MINUTE, windowMs: 1_200 * MINUTE },
});

/** Turns the model's policy on, and waits for the update that its scoring then proposes. */
export async function proposedUpdate(api: Api, modelId: string, mode = 'review'): Promise<any> {
  await api.patch(`models/${modelId}/policy`, memoryPolicy(mode));
  const { memoryNotices } = await eventually(async () => {
    const policy = await api.get(`models/${modelId}/policy`);
    return policy.memoryCheckedTo && policy;
  });
  const [update] = await api.all(`memory-updates?modelId=${modelId}`);
  if (!update) throw new Error(`Nothing was proposed: ${memoryNotices}`);
  return api.get(`memory-updates/${update.id}`);
}
