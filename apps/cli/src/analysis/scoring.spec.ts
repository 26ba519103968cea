import { loadDetectors } from '@prodrome/detectors';
import { scoreRows, trainModel } from '@prodrome/engine';
import { sliceRows } from '@prodrome/sdk';
import { multimodeExample } from '@prodrome/simulator';
import { scoreFile } from './scoring.ts';

test('an incident and a dead tag that span chunks are each told once', async () => {
  const { train, test: short } = multimodeExample({ fault: 'step' });
  const count = 9000;
  // Healthy rows over and over, then faulty ones with x5 dead from before the first chunk ends.
  const values = Float64Array.from({ length: 5 * count }, (_, cell) => {
    if (cell < 5 * 8100) return short.values[cell % 500];
    return cell % 5 === 4 ? NaN : short.values[500 + (cell % 500)];
  });
  const rows = {
    ...short,
    count,
    values,
    times: Float64Array.from({ length: count }, (_, row) => 60_000 * row),
  };
  const detector = (await loadDetectors([])).get('pca');
  const model = trainModel({ detector, rows: sliceRows(train, 400, 800), sensitivity: false });
  const common = { hasTime: true, units: new Map(), notices: [] };

  const { alarms, tagIssues, expected } = scoreFile(
    { ...common, path: 'long.csv', rows, codedTags: [] },
    { ...common, detector, model, source: '' },
    0,
    { step: () => () => undefined, destination: () => undefined },
  );
  const whole = scoreRows(detector, model, rows);
  expect(alarms.at(-1)!.rows).toBeGreaterThan(800);
  expect(alarms).toEqual(whole.alarms);
  expect(tagIssues).toEqual(whole.tagIssues);
  expect([...expected.subarray(-50)]).toEqual([...whole.expected.subarray(-50)]);
});
