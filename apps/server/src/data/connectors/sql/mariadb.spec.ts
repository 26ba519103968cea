import { SHARED_SECRET, expectResumed, killMidway } from '../../../../test/history.ts';
import { MARIADB_PROGRAMS, useMariadb } from '../../../../test/mariadb.ts';
import { findProgram } from '../../../../test/programs.ts';
import { useServer } from '../../../../test/server.ts';
import { ignitionYear, itReadsTables, longYear } from '../../../../test/sql-historians.ts';

// Where the variable is set, a missing MariaDB is a failure.
const isAtHand = process.env.PRODROME_TEST_MARIADB || MARIADB_PROGRAMS.every(findProgram);

(isAtHand ? describe : describe.skip)('with MariaDB', () => {
  const database = useMariadb();
  const server = useServer(SHARED_SECRET);

  it("backfills a year from a long table and from Ignition's, is killed midway, and resumes", async () => {
    const years = [await longYear(database), await ignitionYear(database)];
    const { jobs, countsAtKill } = await killMidway(
      server,
      years.map(({ connector }) => connector),
    );
    expect(jobs.map(({ error, status }) => error ?? status)).toEqual(['succeeded', 'succeeded']);
    for (const [tag, source] of years.flatMap(({ sources }) => Object.entries(sources)))
      await expectResumed(server.api, tag, source, countsAtKill[tag]);
  });

  itReadsTables(server, database);
});
