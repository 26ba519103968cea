import { Injectable } from '@nestjs/common';
import { X509Certificate } from 'node:crypto';
import { DataSource } from 'typeorm';
import { Asset } from '../../core/assets/asset.entity.ts';
import { SecretBox } from '../../platform/secrets/secret-box.ts';
import type { Connector } from './connector.entity.ts';
import { type StoredIdentity, offerIdentity, readIdentity } from './connectors.repository.ts';
import type { BrowsedNodes, ClientCertificate } from './connectors.schemas.ts';
import type { Identity } from './opcua/identity.ts';
import type { Sink, Target } from './source.ts';

/** The way to each protocol. Their libraries take seconds to load, so they load on first use. */
@Injectable()
export class Sources {
  constructor(
    private readonly database: DataSource,
    private readonly secrets: SecretBox,
  ) {}

  /** One connection, as a `Source` makes. */
  async follow(connector: Connector, sink: Sink, signal: AbortSignal): Promise<void> {
    const target = this.targetOf(connector);
    if (connector.kind === 'opcua') {
      const { followNodes } = await import('./opcua/follow.ts');
      return followNodes(target, await this.identity(), sink, signal);
    }
    const { followJson, followSparkplug } = await import('./mqtt/follow.ts');
    return (connector.kind === 'mqtt' ? followJson : followSparkplug)(target, sink, signal);
  }

  async browse(connector: Connector, nodeId: string): Promise<BrowsedNodes> {
    const { browseNode } = await import('./opcua/browse.ts');
    return browseNode(this.targetOf(connector), await this.identity(), nodeId);
  }

  async certificate(): Promise<ClientCertificate> {
    const { certificate: pem } = await this.storedIdentity();
    return { pem, fingerprint: new X509Certificate(pem).fingerprint256 };
  }

  async newIdentity(organization?: string): Promise<StoredIdentity> {
    const { createIdentity } = await import('./opcua/identity.ts');
    const site = await this.database.manager.findOne(Asset, {
      where: { kind: 'site' },
      order: { createdAt: 'ASC' },
    });
    const { certificate, privateKey } = await createIdentity(organization ?? site?.name ?? '');
    return { certificate, sealedKey: this.secrets.seal(privateKey) };
  }

  private targetOf({ id, url, username, sealedPassword, options }: Connector): Target {
    return { id, url, username, options, password: sealedPassword ? this.secrets.open(sealedPassword) : '' };
  }

  private async identity(): Promise<Identity> {
    const { certificate, sealedKey } = await this.storedIdentity();
    return { certificate, privateKey: this.secrets.open(sealedKey) };
  }

  /** One for the installation, so that a server need trust only one certificate whichever worker calls. */
  private async storedIdentity(): Promise<StoredIdentity> {
    const stored = await readIdentity(this.database.manager);
    if (stored) return stored;
    await offerIdentity(this.database.manager, await this.newIdentity());
    return this.storedIdentity();
  }
}
