import { builtInDetectors } from '@prodrome/detectors';
import { sliceRows } from '@prodrome/sdk';
import fc from 'fast-check';
import { alter, detectorOf, machine, MINUTE, train } from '../../test/machine.ts';
import { findIncidents, mergeTagAlarms, scoreRows } from '../index.ts';

const DAY = 1440 * MINUTE;
const healthy = machine(1200, 2);
const add = (rows, tag, from, to, size) => alter(rows, tag, from, to, (value) => value + size);
const leaders = (incidents) =>
  incidents.map(({ contributions: [first] }) => `${first.tag} ${first.direction}`);

describe.each(['auto', 'mset', 'aakr', 'knn', 'pca'])('with %s', (id) => {
  const detector = detectorOf(id);
  const model = train(detector, machine(1500), {
    contextTags: ['load'],
    running: { condition: 'load > 10' },
    engineeringLimits: [{ tag: 'pressure', high: 200 }],
  });
  const alarmsOf = (rows) => scoreRows(detector, model, rows).tagAlarms;
  const incidentsOf = (rows) => findIncidents(model, alarmsOf(rows)).incidents;
  const hot = add(healthy, 'bearing', 100, Infinity, 30);

  it('opens a second incident for another tag, though a larger fault holds the alarm', () => {
    const all = incidentsOf(add(hot, 'flow', 700, Infinity, -12));
    // Principal components smear two faults at once onto a third tag.
    const incidents = id === 'pca' ? all.slice(0, 2) : all;
    expect(leaders(incidents)).toEqual(['bearing high', 'flow low']);
    expect(incidents.map(({ end }) => end)).toEqual([null, null]);
    expect(incidents[1].start / MINUTE - 700).toBeLessThan(15);
  });

  it('keeps a tag that follows soon in the same incident', () => {
    const [incident, ...others] = incidentsOf(add(hot, 'vibration', 120, Infinity, 12));
    expect(others).toEqual([]);
    expect(incident.contributions.map(({ tag }) => tag)).toEqual(
      expect.arrayContaining(['bearing', 'vibration']),
    );
  });

  it('joins an alarm that comes each hour, and lets no new fault hide behind it', () => {
    const hourly = alter(healthy, 'bearing', 0, Infinity, (value, row) => value + (row % 60 >= 50 ? 30 : 0));
    expect(incidentsOf(hourly)).toMatchObject([{ kind: 'fault', alarmCount: expect.closeTo(20, -1) }]);
    expect(leaders(incidentsOf(add(hourly, 'flow', 652, Infinity, -12)))).toEqual([
      'bearing high',
      'flow low',
    ]);
  });

  it('ends a tag alarm only when the tag is seen healthy', () => {
    const bearing = (rows) => alarmsOf(rows).filter(({ tag }) => tag === 'bearing');
    const interrupted = (cause) => [{ end: null, interruption: { cause, since: 500 * MINUTE } }];
    const stopped = (to) => hot.tags.reduce((rows, tag) => alter(rows, tag, 500, to, () => 0), hot);
    expect(bearing(stopped(Infinity))).toMatchObject(interrupted('stopped'));
    expect(bearing(alter(hot, 'bearing', 500, Infinity, () => NaN))).toMatchObject(
      interrupted('sensor-lost'),
    );
    expect(bearing(stopped(600))).toMatchObject([{ end: null, interruption: null }]);
    expect(bearing(add(stopped(600), 'bearing', 600, Infinity, -30))).toMatchObject([{ end: 499 * MINUTE }]);
  });

  it('opens an incident at an engineering limit, and for a long time outside the trained range', () => {
    const beyond = (rows) => add(healthy, 'load', 300, 300 + rows, 300);
    expect(incidentsOf(beyond(60)).filter(({ kind }) => kind === 'outside-range')).toEqual([]);
    expect(leaders(incidentsOf(beyond(400)).filter(({ kind }) => kind === 'outside-range'))).toEqual([
      'load high',
    ]);
    const faults = incidentsOf(add(beyond(400), 'pressure', 500, 520, 300));
    expect(faults.flatMap(({ tagsPastLimit }) => tagsPastLimit)).toEqual(['pressure']);
  });

  it('finds the same tag alarms however the rows are chunked', () => {
    const rows = sliceRows(
      add(
        alter(hot, 'load', 200, 230, () => 0),
        'flow',
        300,
        360,
        -12,
      ),
      0,
      420,
    );
    const check = fc.property(fc.integer({ min: 1, max: 150 }), (size) => {
      let [alarms, state] = [[], undefined];
      for (let start = 0; start < rows.count; start += size) {
        const scored = scoreRows(detector, model, sliceRows(rows, start, start + size), state);
        [alarms, state] = [mergeTagAlarms(alarms, scored.tagAlarms), scored.state];
      }
      const outline = (found) =>
        found.map(({ tag, start, end, rows, ledAt }) => [tag, start, end, rows, ledAt]).sort();
      expect(outline(alarms)).toEqual(outline(alarmsOf(rows)));
    });
    fc.assert(check, { seed: 1, numRuns: 4 });
  });
});

it('starts a new incident once 14 days have passed without an alarm, or as many as are set', () => {
  const [detector] = builtInDetectors;
  const model = train(detector, machine(1500), { contextTags: ['load'] });
  const twice = add(add(healthy, 'bearing', 100, 200, 30), 'bearing', 900, 1000, 30);
  const count = (days, incidents = {}) => {
    const times = twice.times.map((time, row) => time + (row >= 600 ? days * DAY : 0));
    const settings = { ...model.settings, incidents: { ...model.settings.incidents, ...incidents } };
    return findIncidents({ ...model, settings }, scoreRows(detector, model, { ...twice, times }).tagAlarms)
      .incidents.length;
  };
  expect([count(13), count(14), count(13, { repeatMs: 7 * DAY })]).toEqual([1, 2, 2]);
});
