import type { EntityManager } from 'typeorm';
import { Transition } from '../life-cycle/transition.entity.ts';
import { scoredRange } from '../../data/timeseries/scores.repository.ts';
import type { Version } from '../../modelling/versions/version.entity.ts';

/** The versions that have been live, latest last. One that was rolled back is gone, so it is never gone back to. */
async function liveLine(manager: EntityManager, modelId: string): Promise<string[]> {
  const line: string[] = [];
  const steps = await manager.find(Transition, { where: { modelId, toState: 'live' }, order: { id: 'ASC' } });
  for (const { action, versionId } of steps) {
    if (action === 'roll-back') line.pop();
    else if (line.at(-1) !== versionId) line.push(versionId);
  }
  return line;
}

export async function versionBeforeLive(
  manager: EntityManager,
  modelId: string,
): Promise<string | undefined> {
  return (await liveLine(manager, modelId)).at(-2);
}

/** For a model with no live version: just after what was last watched, or else just after training. */
export async function startWithoutLive(manager: EntityManager, { modelId, ranges }: Version): Promise<Date> {
  const lastLive = (await liveLine(manager, modelId)).at(-1);
  const watchedTo = lastLive ? (await scoredRange(manager, lastLive)).to : null;
  const trainedTo = ranges.length > 0 ? Math.max(...ranges.map(({ to }) => Date.parse(to))) : Infinity;
  return new Date((watchedTo?.getTime() ?? Math.min(Date.now(), trainedTo)) + 1);
}
