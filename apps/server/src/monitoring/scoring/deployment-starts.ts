import type { EntityManager } from 'typeorm';

export interface DeploymentStart {
  readonly deploymentId: string;
  /** The first time that it scores. */
  readonly scoreFrom: Date;
  readonly createdAt: Date;
}

/** Where the deployments behind watches began. Governance, which keeps them, provides it. */
export abstract class DeploymentStarts {
  abstract of(manager: EntityManager, deploymentIds: readonly string[]): Promise<DeploymentStart[]>;
}
