import { Injectable } from '@nestjs/common';
import { X509Certificate } from 'node:crypto';
import { DataSource } from 'typeorm';
import { Asset } from '../../core/assets/asset.entity.ts';
import { SecretBox } from '../../platform/secrets/secret-box.ts';
import type { Connector } from './connector.entity.ts';
import { type StoredIdentity, offerIdentity, readIdentity } from './connectors.repository.ts';
import type { BrowseQuery, BrowsedNodes, ClientCertificate } from './connectors.schemas.ts';
import { type BrowsableHistorian, type Historian, listing } from './history/historian.ts';
import type { Identity } from './opcua/identity.ts';
import { type Branch, readTree } from './pi/asset-tree.ts';
import { withPi } from './pi/pi-historian.ts';
import type { Sink, Target } from './source.ts';
import { withSql } from './sql/connect.ts';

const BROWSE_MS = 60_000;
const OBJECTS_FOLDER = 'i=85';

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

  /** Opens a connection to the connector's history, hands it to `use`, and closes it. */
  async withHistorian<Result>(
    connector: Connector,
    signal: AbortSignal,
    use: (historian: Historian) => Promise<Result>,
  ): Promise<Result> {
    if (connector.kind !== 'opcua') return this.withBrowsable(connector, signal, use);
    const { withOpcuaHistorian } = await import('./opcua/historian.ts');
    return withOpcuaHistorian(this.targetOf(connector), await this.identity(), signal, use);
  }

  async browse(connector: Connector, query: BrowseQuery): Promise<BrowsedNodes> {
    if (connector.kind !== 'opcua')
      return this.withBrowsable(connector, AbortSignal.timeout(BROWSE_MS), (historian) =>
        historian.browse(query),
      );
    const { browseNode } = await import('./opcua/browse.ts');
    const { nodes, truncated } = await browseNode(
      this.targetOf(connector),
      await this.identity(),
      query.nodeId ?? OBJECTS_FOLDER,
    );
    return { ...listing(nodes, query.search), truncated };
  }

  assetTree(
    connector: Connector,
    path: string,
    signal: AbortSignal,
    progress: (fraction: number) => void,
  ): Promise<Branch[]> {
    return withPi(this.targetOf(connector), signal, ({ client }) => readTree(client, path, progress));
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

  private async withBrowsable<Result>(
    connector: Connector,
    signal: AbortSignal,
    use: (historian: BrowsableHistorian) => Promise<Result>,
  ): Promise<Result> {
    return (connector.kind === 'sql' ? withSql : withPi)(this.targetOf(connector), signal, use);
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
