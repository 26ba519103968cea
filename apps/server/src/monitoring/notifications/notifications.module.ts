import { Module } from '@nestjs/common';
import { Courier } from './courier.ts';
import { DeliveriesService } from './deliveries.service.ts';
import { DestinationsService } from './destinations.service.ts';
import { IncidentNews } from './incident-news.ts';
import { NotificationsController } from './notifications.controller.ts';
import { StallNews } from './stall-news.ts';
import { DestinationsOnAssets } from './destinations-on-assets.ts';

@Module({
  controllers: [NotificationsController],
  providers: [DestinationsOnAssets, Courier, DeliveriesService, DestinationsService, IncidentNews, StallNews],
})
export class NotificationsModule {}
