import type { EntityManager } from 'typeorm';
import { unsettledRanges } from '../../monitoring/incidents/records/reviewed.ts';
import type { BarredRanges } from '../../modelling/versions/barred-ranges.ts';
import type { AnnotatedRange, Version } from '../../modelling/versions/version.entity.ts';

/** What a model may not take up by itself: confirmed faults, open incidents, and the time just before either. */
export async function unprovenRanges(
  manager: EntityManager,
  barred: BarredRanges,
  { assetId }: Pick<Version, 'assetId'>,
): Promise<AnnotatedRange[]> {
  return [...(await barred.of(manager, { assetId })), ...(await unsettledRanges(manager, assetId))];
}
