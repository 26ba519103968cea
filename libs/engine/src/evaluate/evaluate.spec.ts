import { evaluateScores, poolEvaluations, ROW_STATUSES } from '../index.ts';

const HOUR = 3_600_000;
const flags = (text: string) => [...text].map((mark) => (mark === '?' ? NaN : Number(mark !== '.')));
const evaluate = (labels: string, alarms: string, status?: number[]) =>
  evaluateScores(
    { times: Float64Array.from(flags(labels), (_, row) => row * HOUR), alarm: flags(alarms), status },
    flags(labels),
  );

it('counts row for row, with no point adjustment', () => {
  expect(evaluate('....####..##', '.#....###...')).toMatchObject({
    detectionRate: 2 / 6,
    falseAlarmRate: 2 / 6,
    precision: 0.5,
    f1: 0.4,
    incidents: 2,
    incidentsCaught: 1,
    medianDelayRows: 2,
    medianDelayMs: 2 * HOUR,
    // The alarm that outlasts its fault is not a new incident.
    falseIncidents: 1,
    falseIncidentsPerMonth: 120,
  });
});

it('counts a faulty row without data as missed, and a healthy one as nothing', () => {
  const status = (['no-data', 'ok', 'stopped', 'no-data', 'ok', 'ok'] as const).map((name) =>
    ROW_STATUSES.indexOf(name),
  );
  expect(evaluate('..###?', '....##', status)).toMatchObject({
    trueNegatives: 1,
    falseNegatives: 1,
    truePositives: 1,
    rowsLeftOut: 3,
  });
});

it('pools counts, not rates, and has no rate where there are no rows', () => {
  const parts = [evaluate('#', '#'), evaluate('###', '...')];
  expect(poolEvaluations(parts)).toMatchObject({
    detectionRate: 0.25,
    incidents: 2,
    falseAlarmRate: null,
    falseIncidentsPerMonth: null,
  });
  expect(evaluate('..', '..')).toMatchObject({ detectionRate: null, precision: null, f1: null });
});

it('refuses labels of another length', () => {
  expect(() => evaluate('..', '.')).toThrow(/2 labels and 1 alarm flags/);
});
