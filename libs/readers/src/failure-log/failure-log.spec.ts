import { createRandom } from '@prodrome/numerics';
import { instantOf } from './log-times.ts';
import { readFailureLog } from './read-failure-log.ts';

const read = (text: string, order?: 'dmy' | 'mdy') => readFailureLog(Buffer.from(text), 'log.csv', order);

/** Each row as its machine, kind, first signs, time, return and description; or its problems. */
async function rowsOf(text: string, order?: 'dmy' | 'mdy', zone = 'UTC'): Promise<string[]> {
  return (await read(text, order)).rows.map((row) => {
    const times = [row.firstSigns, row.time, row.backInService].map(
      (time) => time && new Date(instantOf(time, zone)!).toISOString().slice(0, 16),
    );
    return row.problems.join() || [row.machine, row.kind, ...times, row.description].join('|');
  });
}

test.each([
  'Machine,Time,Back in service,Description\nFan,2024-03-14 08:30,2024-03-15 10:00,Belt',
  'Outages\n\nEquipment;Start date;Start time;End date;End time;Remarks\nFan;14.03.2024;08:30;15.03.2024;10:00;Belt\nTotal;1',
  'Notes\tRepair date\tFailure date\tAsset ID\nBelt\t3/15/24 10:00 AM\t3/14/24 8:30 AM\tFan',
  'Turbine_ID,From (CET),To (CET),Type\nFan,2024-03-14 09:30,2024-03-15 11:00,Belt',
  'All times are in UTC+2\nUnit,start,end,Failure\nFan,2024-03-14 10:30,2024-03-15 12:00,Belt',
  'Equipment,StartTime,EndTime,Rating,FaultCode\nFan,1710405000,1710496800,ANOMALY,Belt',
  'Machine,Date,Until,Time zone,Cause\nFan,45365.3958333,45366.4583333,Europe/Berlin,Belt',
])('reads %j', async (text) => {
  expect(await rowsOf(text)).toEqual(['Fan|failure||2024-03-14T08:30|2024-03-15T10:00|Belt']);
});

test('labels have no heading, and lose no row', async () => {
  expect(
    await rowsOf('1/1/2020 0:00,1/33/2020 0:00\n2/2/2020 0:05,2/7/2020 0:05\n4/11/2020 0:10,4/21/2020 0:10'),
  ).toEqual([
    '"1/33/2020 0:00" is not a date or a time.',
    '|failure|2020-02-02T00:05|2020-02-07T00:05||',
    '|failure|2020-04-11T00:10|2020-04-21T00:10||',
  ]);
  await expect(read('Beginn,Ende\n2024-03-14,2024-03-15')).rejects.toThrow(/no line has the heading "Time"/);
});

test('dates that lie close together in one order do not settle it', async () => {
  const text = 'Machine,Date\nFan,01/03/2024\nFan,02/03/2024';
  await expect(read(text)).rejects.toThrow(
    /line 2: "01\/03\/2024" may be 1 March 2024 or 3 January 2024.*Choose the date order/,
  );
  expect((await rowsOf(text, 'mdy'))[1]).toContain('2024-02-03');
  await expect(read('Machine,Date\nFan,13/03/2024\nFan,03/14/2024')).rejects.toThrow(/other way round/);
});

test('a machine that is back on a date is back by its end', async () => {
  expect(await rowsOf('Date,End,Kind\n2024-03-14,2024-03-14,PM')).toEqual([
    '|repair||2024-03-14T00:00|2024-03-14T23:59|',
  ]);
});

test('a label that says "no anomaly" is no failure', async () => {
  expect(await rowsOf('StartTime,EndTime,Rating\n2024-03-14,2024-03-15,NO_ANOMALY')).toEqual([
    expect.stringMatching(/neither/),
  ]);
});

test('a damaged file is refused by name, or each of its rows has times that are numbers', async () => {
  const random = createRandom(3);
  const text =
    'Machine,Kind,Date,Time,End\n"Fan, A",trip,14/03/2024,08:30,15/03/2024 10:00 CET\nMill,PM,01/04/2024,,';
  for (let round = 0; round < 200; round++) {
    const pick = (from: string) => Math.floor(Math.abs(random.normal()) * 1e6) % from.length;
    const [at, marks] = [pick(text), ',;"\n/: 09x'];
    const log = await read(text.slice(0, at) + marks[pick(marks)] + text.slice(at + 1)).catch(
      (error) => error,
    );
    if (!log.rows) expect(log.message).toMatch(/^log\.csv/);
    for (const { time, backInService } of log.rows ?? [])
      expect([time?.wall, backInService?.wall]).not.toContain(NaN);
  }
});

test('one date serves two hours, and a second column of remarks is no fault', async () => {
  expect(
    await rowsOf(
      'Date,Start time,End time,Remarks,Remarks\n2024-03-14,08:30,10:00,Belt,x\n2024-03-20,09:00,,,',
    ),
  ).toEqual(['|failure||2024-03-14T08:30|2024-03-14T10:00|Belt', '|failure||2024-03-20T09:00||']);
});

test('dates that a spreadsheet may have turned round get a notice', async () => {
  const noticesOf = async (date: string) =>
    (await read(`Machine,Date\nFan,25/03/2024\nFan,${date}`)).notices.join();
  expect(await noticesOf('2024-04-03')).toMatch(/swapped/);
  expect(await noticesOf('2024-04-23')).not.toMatch(/swapped/);
});
