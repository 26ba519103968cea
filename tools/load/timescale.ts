import type { TestServer } from '../../apps/server/test/server.ts';

export const usesTimescale = async ({ sql }: TestServer): Promise<boolean> =>
  (await sql(`SELECT FROM pg_extension WHERE extname = 'timescaledb'`)).length > 0;
