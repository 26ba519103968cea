import { Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import { type Page, type PageQuery, pageQuery } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import { DeliveriesService } from './deliveries.service.ts';
import type { Delivery } from './delivery.entity.ts';
import type { Destination } from './destination.entity.ts';
import { DestinationsService, type KeyedDestination } from './destinations.service.ts';
import {
  type DeliveriesQuery,
  type DestinationChanges,
  type DestinationInput,
  deliveriesQuery,
  deliveryPage,
  deliverySchema,
  destinationChanges,
  destinationInput,
  destinationPage,
  destinationSchema,
  keyedDestinationSchema,
} from './notifications.schemas.ts';

@Controller()
export class NotificationsController {
  constructor(
    private readonly destinations: DestinationsService,
    private readonly deliveries: DeliveriesService,
  ) {}

  @Get('destinations')
  @Endpoint({ summary: 'List where notifications go', permission: 'administer', returns: destinationPage })
  listDestinations(
    @CurrentActor() actor: Actor,
    @QueryOf(pageQuery) query: PageQuery,
  ): Promise<Page<Destination>> {
    return this.destinations.list(actor, query);
  }

  @Post('destinations')
  @Endpoint({
    summary: 'Add a destination: a webhook, email, Teams or Slack',
    permission: 'administer',
    returns: keyedDestinationSchema,
    status: 201,
  })
  createDestination(
    @CurrentActor() actor: Actor,
    @BodyOf(destinationInput) input: DestinationInput,
  ): Promise<KeyedDestination> {
    return this.destinations.create(actor, input);
  }

  @Patch('destinations/:id')
  @Endpoint({
    summary: 'Change a destination or its rule',
    permission: 'administer',
    returns: destinationSchema,
  })
  updateDestination(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(destinationChanges) changes: DestinationChanges,
  ): Promise<Destination> {
    return this.destinations.update(actor, id, changes);
  }

  @Delete('destinations/:id')
  @Endpoint({ summary: 'Remove a destination and its delivery log', permission: 'administer' })
  deleteDestination(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.destinations.remove(actor, id);
  }

  @Post('destinations/:id/secret')
  @Endpoint({
    summary: "Replace a webhook's signing secret",
    permission: 'administer',
    returns: keyedDestinationSchema,
  })
  renewDestinationSecret(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<KeyedDestination> {
    return this.destinations.renewSecret(actor, id);
  }

  @Post('destinations/:id/test')
  @Endpoint({
    summary: 'Send a test message',
    permission: 'administer',
    returns: deliverySchema,
    status: 202,
  })
  testDestination(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Delivery> {
    return this.deliveries.test(actor, id);
  }

  @Get('deliveries')
  @Endpoint({
    summary: 'List the delivery log, newest first',
    permission: 'administer',
    returns: deliveryPage,
  })
  listDeliveries(
    @CurrentActor() actor: Actor,
    @QueryOf(deliveriesQuery) query: DeliveriesQuery,
  ): Promise<Page<Delivery>> {
    return this.deliveries.list(actor, query);
  }

  @Post('deliveries/:id/resend')
  @Endpoint({
    summary: 'Send a message again, under the same id',
    permission: 'administer',
    returns: deliverySchema,
    status: 202,
  })
  resendDelivery(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Delivery> {
    return this.deliveries.resend(actor, id);
  }
}
