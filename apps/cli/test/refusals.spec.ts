import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { workFolder } from './command.ts';
import { writeMillFiles } from './mill.ts';

const folder = workFolder();
writeMillFiles(folder);
const DETECT = ['detect', '--train', 'healthy.csv', '--data', 'faulty.csv'];
const PCA = [...DETECT, '--detector', 'pca'];

folder.write('other.csv', 'time,x,y\n2024-01-01T00:00:00Z,1,2\n2024-01-01T00:10:00Z,2,3\n');
folder.write('kept.csv', 'earlier results');
symlinkSync('faulty.csv', join(folder.path, 'link.csv'));
folder.write(
  'plugins.mjs',
  `const detector = (id, score) => ({
    manifest: { id, name: id, description: id, version: '1.0.0', sdk: '*', capabilities: {},
      params: { safeParse: (data) => ({ success: true, data }) } },
    minRows: () => 2,
    fit: () => ({}),
    score,
  });
  export default [
    detector('hangs', () => { for (;;); }),
    detector('throws', () => { throw new Error('out of ideas'); }),
    detector('exits', () => process.exit(0)),
  ];`,
);
const withPlugin = (id: string) => [
  ...DETECT,
  '--plugin',
  './plugins.mjs',
  '--detector',
  id,
  '--out',
  'kept.csv',
];
const files = folder.list();

afterEach(() => {
  expect(folder.list()).toEqual(files);
  expect(folder.read('kept.csv')).toBe('earlier results');
});

test.each<[string[], RegExp]>([
  [['detect', '--data', 'faulty.csv'], /--train or --train-rows/],
  [[...DETECT, '--train-rows', '5'], /cannot be used with/],
  [[...DETECT, '--detector', 'nope'], /no detector "nope".*mset/],
  [[...DETECT, '--alpha', '5'], /^--alpha 5: Too big/],
  [[...DETECT, '--out', 'link.csv'], /would overwrite the input faulty.csv/],
  [[...DETECT, '--out', 'x', '--report', './x'], /--out and --report both name/],
  [[...DETECT, '--out', 'absent/x.csv'], /its folder does not exist/],
  [
    ['detect', '--train-rows', '200', '--data', 'faulty.csv'],
    /faulty.csv: has 144 rows, so .* none to score/,
  ],
  [
    [...PCA, '--data', 'other.csv', '--out', 'kept.csv', '--report', 'new.html'],
    /^other.csv: lacks too many/,
  ],
  [['evaluate', ...PCA.slice(1), '--label', 'fault'], /^faulty.csv: has no column "fault"/],
  [withPlugin('throws'), /^Detector "throws" failed in score: out of ideas\n +at .*plugins.mjs:\d+/],
  [withPlugin('exits'), /ended early/],
  [[...withPlugin('hangs'), '--timeout', '2s'], /stopped by --timeout after 2 s/],
])('%j is refused and leaves nothing', async (args, message) => {
  expect(await folder.refusal(...args)).toMatch(message);
});

test('Ctrl-C stops a plugin that hangs', async () => {
  const { child, outcome } = folder.start(...withPlugin('hangs'));
  child.stderr!.on(
    'data',
    (text: string) => text.includes('Training') && setTimeout(() => child.kill('SIGINT'), 300),
  );
  expect(await outcome).toMatchObject({ signal: 'SIGINT', stderr: expect.stringContaining('Stopped.') });
});
