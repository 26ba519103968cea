import { Inbox } from './inbox.ts';

const NOW = Date.parse('2024-03-01T08:00:00Z');

async function drained(inbox: Inbox): Promise<any[]> {
  const taken: unknown[] = [];
  await inbox.drain(Infinity, async (samples) => taken.push(...samples));
  return taken;
}

it('keeps samples while they cannot be stored, and past its bound drops the oldest', async () => {
  const inbox = new Inbox(3);
  const add = (value: number) => inbox.add({ tag: 'a', time: NOW + value, value });
  [1, 2].forEach(add);
  const failing = async () => {
    [3, 4].forEach(add);
    throw new Error('The database is away.');
  };
  await expect(inbox.drain(10, failing)).rejects.toThrow(/away/);
  expect((await drained(inbox)).map(({ value }) => value)).toEqual([2, 3, 4]);
  expect(inbox.report()).toMatchObject({ stored: 3, dropped: 1, buffered: 0 });
});

it('vouches for samples only once they are stored, and never for dropped ones', async () => {
  const inbox = new Inbox(3);
  const heard: string[] = [];
  const send = (value: number) => {
    inbox.add({ tag: 'a', time: NOW + value, value });
    inbox.whenStored().then(
      () => heard.push(`stored ${value}`),
      () => heard.push(`dropped ${value}`),
    );
  };
  [1, 2].forEach(send);
  await expect(inbox.drain(2, () => Promise.reject(new Error('away')))).rejects.toThrow();
  await inbox.drain(1, async () => 1);
  expect(heard).toEqual(['stored 1']);
  [3, 4, 5].forEach(send);
  await drained(inbox);
  expect(heard).toEqual(['stored 1', 'dropped 2', 'dropped 3', 'dropped 4', 'stored 5']);
});

it('repeats only a good, present value, and only while connected', async () => {
  const inbox = new Inbox();
  inbox.add({ tag: 'steady', time: NOW, value: 1 }, false, NOW);
  inbox.add({ tag: 'steady', time: NOW - 50, value: 9 }, true, NOW);
  inbox.add({ tag: 'bad', time: NOW, value: null, quality: 'offline' }, false, NOW);
  await drained(inbox);
  for (const later of [999, 1_000, 1_500]) inbox.repeatSteady(1_000, NOW + later);
  inbox.doubt();
  inbox.repeatSteady(1_000, NOW + 9_000);
  expect(await drained(inbox)).toMatchObject([{ tag: 'steady', time: NOW + 1_000, value: 1 }]);
});

it('puts a failure after the repeats of the value that it ends', async () => {
  const inbox = new Inbox();
  inbox.add({ tag: 'a', time: NOW, value: 1 }, false, NOW);
  inbox.repeatSteady(1_000, NOW + 1_000);
  inbox.add({ tag: 'a', time: NOW, value: null, quality: 'stale' }, false, NOW + 1_500);
  expect((await drained(inbox)).at(-1)).toMatchObject({ time: NOW + 1_001, quality: 'stale' });
});

it.each([
  [{ tag: 'a\0' }, /name/],
  [{ tag: 'a'.repeat(501) }, /name/],
  [{ time: NaN }, /clock/],
  [{ time: 1e15 }, /clock/],
])('refuses what could not be stored (%#)', (flaw, reason) => {
  const inbox = new Inbox();
  inbox.add({ tag: 'a', time: NOW, value: 1, ...flaw });
  expect(inbox.report()).toMatchObject({
    buffered: 0,
    refused: 1,
    lastRefusal: expect.stringMatching(reason),
  });
});
