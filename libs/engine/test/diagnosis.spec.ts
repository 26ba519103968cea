import { loadDetectors } from '@prodrome/detectors';
import { sliceRows } from '@prodrome/sdk';
import { simulateScenario } from '@prodrome/simulator';
import { scoreRows, trainModel } from '../src/index.ts';

const detectors = await loadDetectors([]);
const TRAINING_ROWS = 480;

describe.each(['svr', 'aakr'])('%s', (id) => {
  it.each([
    ['mill', 'separator-fault', 2],
    ['mill', 'wet-coal', 3],
    ['boiler', 'tube-leak', 3],
  ] as const)(
    'ranks the disturbed tags first for a %s’s %s, each in the right direction',
    (kind, fault, leading) => {
      const detector = detectors.get(id);
      const { equipment, rows, faults } = simulateScenario({
        kind,
        hours: 144,
        intervalMs: 900_000,
        faults: [{ kind: fault, fromHour: 126, growHours: 6 }],
      });
      const settings = { contextTags: equipment.model.contextTags };
      const model = trainModel({
        detector,
        settings,
        rows: sliceRows(rows, 0, TRAINING_ROWS),
        sensitivity: false,
      });
      const alarm = scoreRows(detector, model, sliceRows(rows, TRAINING_ROWS, rows.count)).alarms.at(-1)!;
      expect(alarm.start).toBeGreaterThanOrEqual(rows.times[faults[0].startRow]);
      const ranked = alarm.contributions.slice(0, leading).map(({ tag, direction }) => ({ tag, direction }));
      expect(ranked).toHaveLength(leading);
      expect(faults[0].disturbed).toEqual(expect.arrayContaining(ranked));
      expect(ranked).toContainEqual(faults[0].disturbed[0]);
    },
  );
});
