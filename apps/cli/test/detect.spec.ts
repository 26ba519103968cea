import { loadDetectors } from '@prodrome/detectors';
import { scoreRows, trainModel } from '@prodrome/engine';
import { pickTags } from '@prodrome/sdk';
import { toCsv, workFolder } from './command.ts';
import { FAULT_ROW, TRAIN_ROWS, writeMillFiles } from './mill.ts';

const folder = workFolder();
const { healthy, faulty } = writeMillFiles(folder);
const DETECT = ['detect', '--detector', 'pca', '--train', 'healthy.csv'];
const scoresOf = (lines: Record<string, string>[]) => lines.map(({ score }) => Number(score));

async function engineScores() {
  const detector = (await loadDetectors([])).get('pca');
  return [...scoreRows(detector, trainModel({ detector, rows: healthy, sensitivity: false }), faulty).score];
}

test("detect gives the engine's scores, each file from a fresh state and its columns matched by name", async () => {
  folder.write('reversed.csv', toCsv(pickTags(faulty, faulty.tags.toReversed())));
  const summary = await folder.run(...DETECT, '--data', './reversed.csv', 'faulty.csv', '--out', 'a.csv');
  const lines = folder.scores('a.csv');
  const expected = await engineScores();

  expect(scoresOf(lines)).toEqual([...expected, ...expected]);
  expect(lines[0]).toMatchObject({
    file: './reversed.csv',
    time: '2024-01-05T00:00:00Z',
    exceeds: '0',
    alarm: '0',
  });
  expect(lines.at(-1)).toMatchObject({
    file: 'faulty.csv',
    exceeds: '1',
    alarm: '1',
    top_tag: expect.stringMatching(/^SEP_/),
  });
  expect(summary).toMatch(/Alarm from 2024-01-05 12:10:00 UTC \(row 73\), for 11 h 40 min, and not over/);
  expect(summary).toMatch(/SEP_CURRENT \(A\) +low +-\d\.\d+ A/);
});

test('--train-rows leaves the training rows unscored, and --out - is standard output', async () => {
  const args = ['--train-rows', String(TRAIN_ROWS), '--data', 'whole.csv', '--ignore', 'fault', '--out', '-'];
  folder.write('b.csv', await folder.run('detect', '--detector', 'pca', ...args));
  const lines = folder.scores('b.csv');
  expect(
    new Set(lines.slice(0, TRAIN_ROWS).map(({ score, exceeds, alarm }) => score + exceeds + alarm)),
  ).toEqual(new Set(['00']));
  expect(scoresOf(lines.slice(TRAIN_ROWS))).toEqual(await engineScores());
});

test('a saved model scores as detect does, and a damaged one is refused', async () => {
  const printed = await folder.run('train', ...DETECT.slice(1), '--out', 'mill.model');
  expect(printed).toMatch(/smallest changes[^]*OUTLET_TEMP \(°C\) +\+\d/);
  await folder.run('score', '--model', 'mill.model', '--data', 'faulty.csv', '--out', 'c.csv');
  expect(scoresOf(folder.scores('c.csv'))).toEqual(await engineScores());

  folder.write('cut.model', folder.read('mill.model').slice(0, 500));
  expect(await folder.refusal('score', '--model', 'cut.model', '--data', 'faulty.csv')).toMatch(
    /^cut.model: .*damaged/,
  );
});

test('flags reach the settings, and what is missing or misspelt is said', async () => {
  folder.write(
    'fewer.csv',
    toCsv(
      pickTags(
        faulty,
        faulty.tags.filter((tag) => !tag.startsWith('PA_TEMP')),
      ),
    ),
  );
  const flags = [
    ['--data', 'fewer.csv', '--json', '--context', 'AMBIENT_TEMP (°C)', '--ignore', 'MOTOR_CURRENT (A),typo'],
    ['--running', '[MOTOR_CURRENT (A)] > 10', '--settle', '2h', '--tag-limit', 'SEP_SPEED (r/min)=45:'],
    ['--set', 'alarm.window=6', '--on-delay', '4', '--leave-out', '2024-01-02..2024-01-02 00:59'],
  ].flat();
  const { models, files, notices } = JSON.parse(await folder.run(...DETECT, ...flags));
  expect(models[0].settings).toMatchObject({
    contextTags: ['AMBIENT_TEMP (°C)'],
    conditionOnlyTags: ['MOTOR_CURRENT (A)'],
    running: { settleMs: 7_200_000 },
    alarm: { onDelay: 4, window: 6 },
    engineeringLimits: [{ tag: 'SEP_SPEED (r/min)', low: 45 }],
  });
  expect(models[0].rows.given).toBe(TRAIN_ROWS - 6);
  expect(files[0].notices).toContainEqual(expect.stringContaining('no column "PA_TEMP (°C)"'));
  expect(files[0].incidents.at(-1)).toMatchObject({
    start: '2024-01-05T12:10:00Z',
    startRow: FAULT_ROW + 1,
    end: null,
  });
  expect(notices).toEqual(['--ignore names "typo", which no file has.']);
});

test('--interval puts rows on a grid', async () => {
  await folder.run(...DETECT, '--data', 'faulty.csv', '--interval', '20min', '--out', 'd.csv');
  expect(
    folder
      .scores('d.csv')
      .slice(0, 2)
      .map(({ time }) => time),
  ).toEqual(['2024-01-05T00:00:00Z', '2024-01-05T00:20:00Z']);
});

test('a file without times counts rows, and says so', async () => {
  folder.write('counted.csv', folder.read('whole.csv').replace(/^[^,]*,/gm, ''));
  const args = [
    '--train-rows',
    String(TRAIN_ROWS),
    '--data',
    'counted.csv',
    '--ignore',
    'fault',
    '--out',
    'e.csv',
  ];
  const summary = await folder.run('detect', '--detector', 'pca', ...args);
  expect(summary).toMatch(/no time column[^]*Alarm from row 649, for 71 rows/);
  expect(summary).not.toMatch(/1970|a month/);
  expect(folder.scores('e.csv')[649].time).toBe('649');
});

test("users' text stays text in the report and in the scores", async () => {
  const rename = (text: string) => text.replace('SEP_CURRENT', '=1+1').replace('SEP_SPEED', '<b>speed</b>');
  folder.write('odd.csv', rename(folder.read('whole.csv')));
  const args = ['--data', 'odd.csv', '--ignore', 'fault', '--out', 'f.csv', '--report', 'f.html'];
  await folder.run('detect', '--detector', 'mset', '--train-rows', String(TRAIN_ROWS), ...args);
  const page = folder.read('f.html');
  expect(page).toContain('&#60;b&#62;speed&#60;/b&#62;');
  expect(page).not.toMatch(/<b>speed|<script|https?:|NaN|undefined/);
  expect(page.match(/<svg/g)!.length).toBeGreaterThan(faulty.tags.length);
  expect(page).toContain('Step up');
  expect(folder.scores('f.csv').map((line) => line.top_tag)).toContain("'=1+1 (A)");
});

test('evaluate never trains on the label, and sets detectors side by side', async () => {
  const args = ['--train-rows', String(TRAIN_ROWS), '--data', 'whole.csv', '--label', 'fault'];
  const side = ['--detector', 'pca,mset', '--param', 'memoryRows=100', '--json'];
  const { detectors } = JSON.parse(await folder.run('evaluate', ...args, ...side));
  expect(detectors).toMatchObject([
    { detector: 'pca', truePositives: 69, falseNegatives: 3, incidentsCaught: 1, medianDelayRows: 3 },
    { detector: 'mset', incidentsCaught: 1 },
  ]);

  // Here the label varies in the training rows, so it would change every score if it were modelled.
  folder.write('marked.csv', toCsv(healthy, { fault: healthy.times.map((_, row) => row % 2) }));
  folder.write(
    'labelled.csv',
    toCsv(faulty, { fault: faulty.times.map((_, row) => Number(row >= FAULT_ROW)) }),
  );
  const single = ['--detector', 'pca', '--train', 'marked.csv', '--data', 'labelled.csv', '--out', 'g.csv'];
  expect(await folder.run('evaluate', '--label', 'fault', ...single)).toMatch(
    /pca +95\.8% .* 1 of 1 +30 min/,
  );
  expect(scoresOf(folder.scores('g.csv'))).toEqual(await engineScores());
});
