import { diagnose } from './diagnose.ts';

const NOW = Date.parse('2025-03-01T12:00:00Z');
const MINUTE = 60_000;
const ago = (minutes: number) => new Date(NOW - minutes * MINUTE);
const well = {
  ...{
    now: ago(0),
    deployedAt: ago(9_000),
    watermark: ago(1),
    scoredAt: ago(1),
    newest: ago(1),
    received: ago(1),
  },
  ...{ patienceMs: 15 * MINUTE, silenceMs: 15 * MINUTE, next: null, error: null, latest: { tagIssues: [] } },
  ...{ ahead: 0, muted: [] },
};
const stuckFor = (minutes: number) => ({
  watermark: ago(minutes),
  scoredAt: ago(minutes),
  newest: ago(minutes),
});
const dead = { ...stuckFor(20), received: ago(20) };
const seeing = (sight: object, tagIssues: object[] = []) => ({
  latest: { tagIssues, sight: { unjudged: null, tagsOut: [], overruled: [], ...sight } },
});
const badFor = (minutes: number) =>
  seeing({ unjudged: { cause: 'bad-values', since: 0, lastedMs: minutes * MINUTE } });
const tagsOut = [{ tag: 'A', since: 0, lastedMs: 90 * MINUTE }];
const reasons = (changes: object, open?: string) =>
  (['feed', 'scoring'] as const).flatMap((kind) => {
    const spell: any = kind === 'feed' && open ? { reason: open, tags: [] } : undefined;
    return diagnose(kind, { ...well, ...changes } as any, spell)?.reason ?? [];
  });

test.each<[string, object, string[]]>([
  ['all is well', {}, []],
  ['the feed is dead', dead, ['no-samples']],
  ['compressed tags may be silent for longer', { ...dead, silenceMs: 480 * MINUTE }, []],
  ['the last samples fell short of a row', { ...stuckFor(15.5), received: ago(14.8) }, []],
  ['samples have long come an hour ahead', { newest: ago(-60), next: ago(-1), ahead: 1 }, ['clock-ahead']],
  ['one stray sample is from the future', { newest: ago(-900) }, []],
  ['samples keep coming an hour late', { watermark: ago(60), newest: ago(60) }, ['samples-late']],
  ['it goes through history', { ...badFor(99), watermark: ago(99_000), next: ago(98_999) }, []],
  ['rows wait', { ...stuckFor(20), newest: ago(1), next: ago(19) }, ['scoring-behind']],
  ['scoring goes on, but hours behind', { watermark: ago(200), next: ago(199) }, ['scoring-behind']],
  ['scoring fails', { error: 'Broken' }, ['scoring-failed']],
  ['values have been bad for a moment', badFor(5), []],
  ['a sensor is long dead', seeing({ tagsOut }, [{ tag: 'A' }]), ['sensor-dead']],
  ['a sensor was dead before a stop, in which it may be repaired', seeing({ tagsOut }), []],
])('%s', (_, changes, expected) => expect(reasons(changes)).toEqual(expected));

test('a dead feed has not come back until its samples have been judged', () => {
  expect(reasons({ ...stuckFor(20), newest: ago(0), next: ago(0) }, 'no-samples')).toEqual(['no-samples']);
  expect(reasons(badFor(1), 'no-samples')).toEqual(['bad-values']);
  expect(reasons({ deployedAt: ago(0), scoredAt: null, latest: null }, 'no-samples')).toEqual(['no-samples']);
  expect(reasons({}, 'no-samples')).toEqual([]);
});
