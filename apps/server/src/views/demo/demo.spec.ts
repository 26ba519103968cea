import { demoPlant } from '@prodrome/simulator';
import { eventually } from '../../../test/api.ts';
import { useServer } from '../../../test/server.ts';

const server = useServer({ args: ['--demo'] });

const first = (path: string) => eventually(async () => (await server.api.get(path)).items[0], path);

test('the demo comes to an incident, a live and a shadow version, and a memory update of its own', async () => {
  const shadow = await first('deployments?role=shadow');
  const roles = (await server.api.all(`watches?modelId=${shadow.modelId}`)).map(({ role }) => role);
  expect(roles.sort()).toEqual(['live', 'shadow']);
  // The bearing shakes long after it began to heat, which may open a second incident.
  const active = `incidents?modelId=${shadow.modelId}&active=true`;
  await first(active);
  expect((await server.api.all(active)).flatMap(({ contributions }) => contributions)).toContainEqual(
    expect.objectContaining({ tag: 'U1.IDF.FRONT_BRG_TEMP', direction: 'high' }),
  );

  const fan = (await server.api.all('models')).find(({ tags }) => tags[0].startsWith('U2.IDF'));
  const { id } = await first(`memory-updates?modelId=${fan.id}&status=proposed`);
  const { candidates, summary } = await server.api.get(`memory-updates/${id}`);
  const [site] = await server.api.all('assets?kind=site');
  const [{ from, to }] = demoPlant.schedule.loadRanges;
  const sinceOrigin: number[] = candidates.map(({ time }: any) => time - Date.parse(site.createdAt));
  expect(sinceOrigin.filter((time) => time >= from && time <= to).length).toBeGreaterThan(
    candidates.length / 2,
  );
  expect(summary.after.outsideRange).toBeLessThan(summary.before.outsideRange / 2);
});
