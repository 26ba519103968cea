import { alter, detectorOf, machine, MINUTE, ones, TAGS } from '../../test/machine.ts';
import { scoreRows, sensitivityReport, trainModel } from '../index.ts';

describe.each(['auto', 'knn'])('%s', (id) => {
  const detector = detectorOf(id);
  const model = trainModel({ detector, rows: machine(1500), settings: { contextTags: ['load'] } });
  const { tags, trialRows } = model.report.sensitivity!;

  it('reports, for each watched tag, a change that later rows bear out', () => {
    expect(tags.map(({ tag }) => tag)).toEqual(TAGS.slice(1));
    const { stepUp, stepDown, drift } = tags.find(({ tag }) => tag === 'bearing')!;
    const catches = (change: number) =>
      [2, 3, 4, 5, 6].filter((seed) => {
        const rows = alter(
          machine(150 + trialRows, seed),
          'bearing',
          150,
          Infinity,
          (value) => value + change,
        );
        return ones(scoreRows(detector, model, rows).alarm, 150) > 0;
      }).length;
    for (const { change, delayRows, delayMs } of [stepUp!, stepDown!]) {
      expect(catches(1.5 * change)).toBe(5);
      expect(catches(0.4 * change)).toBeLessThan(2);
      expect(delayMs).toBe(delayRows * MINUTE);
    }
    expect(stepDown!.change).toBeLessThan(0);
    expect(drift!.change).toBeGreaterThan(0.5 * stepUp!.change);
    expect(drift!.change).toBeLessThan(3 * stepUp!.change);
  });

  it('shows a blunter model as less sensitive, and has nothing to say on too few rows', () => {
    const blunt = sensitivityReport(detector, { ...model, limit: 6 * model.limit }, machine(400, 2))!;
    expect(blunt.tags[3].stepUp!.change).toBeGreaterThan(2 * tags[3].stepUp!.change);
    expect(sensitivityReport(detector, model, machine(10, 2))).toBeNull();
  });
});
