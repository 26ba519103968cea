import { detectorChecks } from '@prodrome/sdk';
import { z } from 'zod';
import { builtInDetectors, defaultDetectorId } from './index.ts';

describe.each(builtInDetectors.map((detector) => [detector.manifest.id, detector] as const))(
  '%s',
  (_, detector) => {
    for (const { name, run } of detectorChecks(detector)) it(`passes the check ${name}`, run);

    it('gives each parameter a title and a description for its form', () => {
      const { properties = {} } = z.toJSONSchema(detector.manifest.params, { io: 'input' });
      for (const field of Object.values(properties)) {
        expect(field).toMatchObject({ title: expect.any(String), description: expect.any(String) });
      }
    });
  },
);

it('has a default among detectors with distinct ids', () => {
  const ids = builtInDetectors.map(({ manifest }) => manifest.id);
  expect(ids).toContain(defaultDetectorId);
  expect(new Set(ids).size).toBe(ids.length);
});
