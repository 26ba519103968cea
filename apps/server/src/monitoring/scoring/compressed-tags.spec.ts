import { quoteTag } from '@prodrome/engine';
import { sliceRows } from '@prodrome/sdk';
import { simulateScenario } from '@prodrome/simulator';
import { bandsOf, deadbanded } from '../../../test/compression.ts';
import { iso } from '../../../test/history.ts';
import { MINUTE, postRows, scoredUpTo, train } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';

const server = useServer();
const [TRAINED_HOURS, UNCOMPRESSED_HOUR, FAULT_HOUR] = [5 * 24, 8 * 24, 10 * 24];

it('trains on a deadband-compressed fan, stays quiet on its feed, compressed or not, and catches its bearing fault', async () => {
  const { api } = server;
  const { equipment, rows, faults } = simulateScenario({
    kind: 'fan',
    hours: FAULT_HOUR + 8,
    faults: [{ kind: 'bearing-heating', fromHour: FAULT_HOUR }],
  });
  const timeAt = (hour: number) => rows.times[60 * hour];
  const asset = await api.post('assets', { kind: 'equipment', name: 'Fan' });
  for (const name of rows.tags) await api.post('tags', { name, assetId: asset.id, interpolation: 'step' });
  const compressed = sliceRows(rows, 0, 60 * UNCOMPRESSED_HOUR);
  const samples = bandsOf(compressed, 4).flatMap((band, column) =>
    deadbanded(compressed, column, band).map(([time, value]) => ({
      tag: rows.tags[column],
      time: iso(time),
      value,
    })),
  );
  expect(samples.length).toBeLessThan(compressed.values.length / 5);
  const send = (fromHour: number, toHour: number) =>
    api.post('samples', {
      samples: samples.filter(({ time }) => time >= iso(timeAt(fromHour)) && time < iso(timeAt(toHour))),
    });
  await send(0, TRAINED_HOURS);

  const { contextTags, running } = equipment.model;
  const settings = {
    contextTags,
    running: { condition: `${quoteTag(running.tag)} > ${running.above}`, settleMs: running.settleMs },
  };
  const model = await api.post('models', {
    assetId: asset.id,
    name: 'Fan',
    tags: rows.tags,
    intervalMs: MINUTE,
    settings,
  });
  const version = await train(api, model.id, [{ from: iso(timeAt(0)), to: iso(timeAt(TRAINED_HOURS) - 1) }]);
  expect(version.report.rows.incomplete).toBe(0);
  await api.post('deployments', { versionId: version.id, from: iso(timeAt(TRAINED_HOURS)) });

  await send(TRAINED_HOURS, UNCOMPRESSED_HOUR);
  await postRows(api, sliceRows(rows, 60 * UNCOMPRESSED_HOUR, rows.count));
  await scoredUpTo(api, version, iso(rows.times.at(-1)!));
  const scores = await api.all(`scores?versionId=${version.id}`);
  expect(scores).toHaveLength(rows.count - 60 * TRAINED_HOURS);
  expect(scores.filter(({ status }) => status === 'degraded' || status === 'no-data')).toEqual([]);
  const incidents = await api.all('incidents');
  expect(incidents.map(({ startedAt }) => Date.parse(startedAt) >= timeAt(FAULT_HOUR))).toEqual([true]);
  expect(faults[0].disturbed.map(({ tag }) => tag)).toContain(incidents[0].contributions[0].tag);
});
