import { Module } from '@nestjs/common';
import { Courier } from './courier.ts';
import { DeliveriesService } from './deliveries.service.ts';
import { DestinationsService } from './destinations.service.ts';
import { Gate } from './gate.ts';
import { IncidentNews } from './incident-news.ts';
import { NotificationsController } from './notifications.controller.ts';
import { DestinationsOnAssets } from './destinations-on-assets.ts';

@Module({
  controllers: [NotificationsController],
  providers: [DestinationsOnAssets, Courier, DeliveriesService, DestinationsService, Gate, IncidentNews],
})
export class NotificationsModule {}
