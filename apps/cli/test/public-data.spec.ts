import { readdirSync } from 'node:fs';
import { describeWithPublicData, publicData } from '../../../tools/testing/public-data.ts';
import { workFolder } from './command.ts';

const folder = workFolder();
const share = (lines: Record<string, string>[], column: string) =>
  lines.filter((line) => line[column] === '1').length / lines.length;

describeWithPublicData('the command on public data', () => {
  test('mset is quiet on the coal mill until it blocks, then holds the alarm', async () => {
    const train = ['normal-a.csv', 'normal-b.csv'].map((name) => publicData('coal-mill', name));
    const data = publicData('coal-mill', 'blockage.csv');
    await folder.run(
      'detect',
      '--detector',
      'mset',
      '--train',
      ...train,
      '--data',
      data,
      '--out',
      'mill.csv',
    );
    const lines = folder.scores('mill.csv');
    expect(lines).toHaveLength(1185);
    expect(share(lines.slice(0, 900), 'alarm')).toBeLessThanOrEqual(0.01);
    expect(share(lines.slice(975), 'alarm')).toBe(1);
  });

  test.each(['mset', 'aakr', 'kns-wlof', 'lof', 'knn', 'pca', 'kpca', 'kmeans'])(
    '%s tells faulty rows from healthy ones on Tennessee Eastman',
    async (detector) => {
      const faults = readdirSync(publicData('tep')).filter((name) => name.startsWith('fault-'));
      const data = ['normal.csv', ...faults].map((name) => publicData('tep', name));
      const flags = ['--detector', detector, '--smooth', '1', '--ignore', 'fault', '--out', 'tep.csv'];
      await folder.run('detect', '--train', publicData('tep', 'train.csv'), '--data', ...data, ...flags);
      const lines = folder.scores('tep.csv');
      expect(lines).toHaveLength(22 * 960);
      const isFaulty = (line: number) => line >= 960 && line % 960 >= 160;
      expect(
        share(
          lines.filter((_, line) => !isFaulty(line)),
          'exceeds',
        ),
      ).toBeLessThanOrEqual(0.06);
      expect(
        share(
          lines.filter((_, line) => isFaulty(line)),
          'exceeds',
        ),
      ).toBeGreaterThanOrEqual(0.55);
    },
  );
});
