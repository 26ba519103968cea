import { Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import { type Page, type PageQuery, pageQuery } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type BrowseQuery,
  type BrowsedNodes,
  type ClientCertificate,
  type ConnectorOptions,
  DEFAULT_OPTIONS,
  connectorOptions,
  type ConnectorChanges,
  type ConnectorInput,
  type ConnectorView,
  browseQuery,
  browseSchema,
  certificateSchema,
  connectorChanges,
  connectorInput,
  connectorPage,
  connectorSchema,
  type RenewalInput,
  renewalInput,
} from './connectors.schemas.ts';
import { ConnectorsService } from './connectors.service.ts';

const permission = 'administer';

@Controller('connectors')
export class ConnectorsController {
  constructor(private readonly connectors: ConnectorsService) {}

  @Get()
  @Endpoint({ summary: 'List connectors, with their state', permission, returns: connectorPage })
  listConnectors(
    @CurrentActor() actor: Actor,
    @QueryOf(pageQuery) query: PageQuery,
  ): Promise<Page<ConnectorView>> {
    return this.connectors.list(actor, query);
  }

  @Post()
  @Endpoint({ summary: 'Add a connector', permission, returns: connectorSchema, status: 201 })
  createConnector(
    @CurrentActor() actor: Actor,
    @BodyOf(connectorInput) input: ConnectorInput,
  ): Promise<ConnectorView> {
    return this.connectors.create(actor, input);
  }

  @Get('default-options')
  @Endpoint({
    summary: 'Read the options that a new connector starts with',
    permission,
    returns: connectorOptions,
  })
  getDefaultConnectorOptions(): ConnectorOptions {
    return DEFAULT_OPTIONS;
  }

  @Get(':id')
  @Endpoint({ summary: 'Get a connector', permission, returns: connectorSchema })
  getConnector(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<ConnectorView> {
    return this.connectors.get(actor, id);
  }

  @Patch(':id')
  @Endpoint({ summary: 'Change a connector, which connects it anew', permission, returns: connectorSchema })
  updateConnector(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(connectorChanges) changes: ConnectorChanges,
  ): Promise<ConnectorView> {
    return this.connectors.update(actor, id, changes);
  }

  @Delete(':id')
  @Endpoint({ summary: 'Remove a connector. Its tags and samples stay', permission })
  deleteConnector(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.connectors.remove(actor, id);
  }

  @Get(':id/nodes')
  @Endpoint({
    summary: "Browse or search what a connector's server holds",
    permission,
    returns: browseSchema,
  })
  browseConnector(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @QueryOf(browseQuery) query: BrowseQuery,
  ): Promise<BrowsedNodes> {
    return this.connectors.browse(actor, id, query);
  }

  @Get(':id/certificate')
  @Endpoint({
    summary: "Get the certificate that a connector's OPC UA server must trust",
    permission,
    returns: certificateSchema,
  })
  getConnectorCertificate(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<ClientCertificate> {
    return this.connectors.certificate(actor, id);
  }

  @Post(':id/certificate')
  @Endpoint({
    summary: 'Replace the certificate that all OPC UA connectors share',
    permission,
    returns: certificateSchema,
  })
  renewConnectorCertificate(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(renewalInput) input: RenewalInput,
  ): Promise<ClientCertificate> {
    return this.connectors.renewCertificate(actor, id, input);
  }
}
