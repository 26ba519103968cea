import { setTimeout as sleep } from 'node:timers/promises';
import type { TestServer } from '../../apps/server/test/server.ts';
import { type Round, lengthOf, startFleet } from './live-fleet.ts';
import { TAGS } from './machines.ts';
import { type Figure, percentile, seconds, timed, whole } from './measure.ts';
import { peakMegabytes } from './usage.ts';

const [ROUNDS, FAULTY_EVERY, READ_EVERY_MS] = [8, 20, 100];
/** Not a multiple of the scoring schedule, so that rounds begin at all points of it. */
const PAUSE_MS = 2_300;

/** What open pages ask for, one request after another, until told to stop. Returns how long each took. */
async function keepReading({ api, sql }: TestServer, stop: AbortSignal): Promise<number[]> {
  const keys = (await sql('SELECT key FROM fleet')).map(({ key }) => key);
  const times: number[] = [];
  while (!stop.aborted) {
    const key = keys[(times.length * 7) % keys.length];
    const paths = [
      'incidents?limit=50',
      `models/${key}`,
      `watches?modelId=${key}`,
      `scores?versionId=${key}`,
    ];
    times.push(await timed(() => api.get(paths[times.length % paths.length])));
    await sleep(READ_EVERY_MS);
  }
  return times;
}

/** After the first round, one machine in twenty has a fault. */
export async function fleet(server: TestServer, count: number): Promise<Figure[]> {
  const live = await startFleet(server, count, ROUNDS + 1);
  const first = await live.round();
  const [rounds, reads]: [Round[], number[]] = [[], []];
  while (rounds.length < ROUNDS) {
    await sleep(PAUSE_MS);
    const stop = new AbortController();
    const reading = keepReading(server, stop.signal);
    rounds.push(
      await live.round({ isFaulty: (machine) => machine % FAULTY_EVERY === 0 }).finally(() => stop.abort()),
    );
    reads.push(...(await reading));
  }
  const delays = (times: 'scoredAt' | 'openedAt'): number[] =>
    rounds.flatMap((round) => round[times].map((time) => time - round.firstStored));
  const name = `${whole(count)} models of ${TAGS} tags`;
  return [
    {
      work: `${name}: a minute's rows`,
      measured: `${seconds(percentile(rounds.map(lengthOf), 0.5))}, at worst ${seconds(Math.max(...rounds.map(lengthOf)))}; ${seconds(lengthOf(first))} after a start; ${whole(peakMegabytes(server.child.pid!))} MB`,
      target: '30 s for 5,000',
    },
    {
      work: `${name}: API reads meanwhile, 95th percentile`,
      measured: `${whole(percentile(reads, 0.95))} ms`,
      target: '100 ms',
    },
    {
      work: `${name}: from commit to score and to incident, 95th percentile`,
      measured: `${seconds(percentile(delays('scoredAt'), 0.95))} and ${seconds(percentile(delays('openedAt'), 0.95))}; ${delays('openedAt').length} incidents for ${whole(count / FAULTY_EVERY)} faults`,
      target: '3 s for 1,000',
    },
  ];
}
