import { readLeaveOut } from './leave-out.ts';

test('a time range is read in the given zone, and a date is its whole day even when the clocks change', () => {
  expect(readLeaveOut('2024-03-31..2024-03-31', 'Europe/Berlin')).toMatchObject({
    from: Date.parse('2024-03-30T23:00:00Z'),
    to: Date.parse('2024-03-31T22:00:00Z') - 1,
  });
  expect(readLeaveOut('2024-01-01T08:00:00Z..2024-01-02', 'Asia/Tokyo').from).toBe(
    Date.parse('2024-01-01T08:00Z'),
  );
});

test.each([
  ['2024-10-27 02:30', 'Europe/Berlin', '2024-10-27T00:30Z'],
  ['2024-10-27 02:59', 'Europe/Berlin', '2024-10-27T00:59Z'],
  ['2024-03-10 02:30', 'America/Chicago', '2024-03-10T08:30Z'],
  ['2024-10-27 02:30', 'UTC+2', '2024-10-27T00:30Z'],
])('%s in %s is the minute from %s', (moment, zone, utc) => {
  const from = Date.parse(utc);
  expect(readLeaveOut(`${moment}..${moment}`, zone)).toMatchObject({ from, to: from + 59_999 });
});

test.each(['2024-01-02..2024-01-01', '2024-02-30..2024-03-05', '2024-01-01', '01/02/2024..03/02/2024'])(
  '%s is refused',
  (text) => {
    expect(() => readLeaveOut(text, undefined)).toThrow('FROM..TO');
  },
);
