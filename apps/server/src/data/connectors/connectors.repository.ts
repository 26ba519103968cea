import type { EntityManager } from 'typeorm';
import type { Connector } from './connector.entity.ts';

const LEASE = '20 seconds';

export type Lease = Pick<Connector, 'id' | 'revision'>;

export interface StoredIdentity {
  certificate: string;
  sealedKey: string;
}

/** Renews the owner's leases, and takes every one that is free or has run out. */
export async function takeLeases(manager: EntityManager, owner: string): Promise<Lease[]> {
  const [leased]: [Lease[]] = await manager.query(
    `UPDATE connectors SET owner = $1, lease_until = now() + $2::interval, status = CASE WHEN owner = $1 THEN status END
     WHERE enabled AND (owner = $1 OR owner IS NULL OR lease_until < now()) RETURNING id, revision`,
    [owner, LEASE],
  );
  return leased;
}

export async function releaseLeases(manager: EntityManager, owner: string): Promise<void> {
  await manager.query('UPDATE connectors SET owner = NULL, lease_until = NULL WHERE owner = $1', [owner]);
}

/** Does nothing once the connector has changed, or has another owner. */
export async function reportStatus(
  manager: EntityManager,
  owner: string,
  { id, revision }: Lease,
  statusJson: string,
): Promise<void> {
  await manager.query('UPDATE connectors SET status = $1 WHERE id = $2 AND owner = $3 AND revision = $4', [
    statusJson,
    id,
    owner,
    revision,
  ]);
}

export async function readIdentity(manager: EntityManager): Promise<StoredIdentity | undefined> {
  const stored: StoredIdentity[] = await manager.query(
    'SELECT certificate, sealed_key AS "sealedKey" FROM opcua_identity',
  );
  return stored.at(0);
}

/** Of two offered at once, the first stays. */
export async function offerIdentity(
  manager: EntityManager,
  { certificate, sealedKey }: StoredIdentity,
): Promise<void> {
  await manager.query(
    'INSERT INTO opcua_identity (certificate, sealed_key) VALUES ($1, $2) ON CONFLICT DO NOTHING',
    [certificate, sealedKey],
  );
}

export async function replaceIdentity(manager: EntityManager, identity: StoredIdentity): Promise<void> {
  await manager.query('DELETE FROM opcua_identity');
  await offerIdentity(manager, identity);
}
