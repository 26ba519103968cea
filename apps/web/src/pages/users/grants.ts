import { plant, session, type Schemas } from '../../lib/index.ts';
import { humanize } from '../../ui/index.ts';

export type Grant = Schemas['Grant'];

export const ROLES: { value: Grant['role']; label: string }[] = [
  { value: 'viewer', label: 'Viewer: reads' },
  { value: 'engineer', label: 'Engineer: also builds and reviews' },
  { value: 'approver', label: 'Approver: also approves versions' },
  { value: 'administrator', label: 'Administrator: also manages users' },
];

export const seesWholePlant = (): boolean => session.user?.wholePlant.includes('read') ?? false;

export const leastGrant = (): Grant => ({
  role: 'viewer',
  assetId: seesWholePlant() ? null : (plant.assets[0]?.id ?? null),
});

export const describeGrant = ({ role, assetId }: Grant): string =>
  `${humanize(role)} on ${assetId ? plant.pathOf(assetId) || 'a removed asset' : 'the whole plant'}`;
