import { modelSettingsSchema } from '@prodrome/engine';
import { GENERAL_SIGNATURES } from '../../../../../migrations/src/general-signatures.ts';
import { mentions, weigh } from '../../monitoring/fault-library/weigh.ts';
import { GENERAL_TEMPLATES } from './general-practice.ts';
import { instanceOf, shortfalls } from './instance.ts';

describe.each(GENERAL_TEMPLATES)('the template $name', ({ equipmentType, signals, models: [model] }) => {
  it('gives valid settings, and runs by any one of its conditions', () => {
    for (const [index, condition] of model.runningWhen!.entries()) {
      const earlier = model.runningWhen!.slice(0, index).join();
      const names = new Map(
        signals.map(({ key }) => [key, earlier.includes(`[${key}]`) ? null : `M.${key}`]),
      );
      expect(shortfalls(model, names)).toEqual([]);
      const { running } = modelSettingsSchema.parse(instanceOf(model, names).settings);
      expect(running.condition).toBe(condition.replace('[', '[M.'));
    }
  });

  it('has faults in the library, each of which its watched signals can show', () => {
    const faults = GENERAL_SIGNATURES.filter((fault) => mentions(equipmentType!, fault.equipmentType));
    const { harmfulDirections } = modelSettingsSchema.parse(model.settings);
    const moves = harmfulDirections.flatMap(({ tag, direction }) =>
      (['high', 'low'] as const)
        .filter((way) => direction === way || direction === 'both')
        .map((way) => ({
          tag: 'X',
          label: signals.find(({ key }) => key === tag)!.description,
          direction: way,
          share: 1,
        })),
    );
    const unseen = faults.filter(({ symptoms }) => !moves.some((move) => weigh(symptoms as any, [move])));
    expect([faults.length > 2, unseen.map(({ name }) => name)]).toEqual([true, []]);
  });
});
