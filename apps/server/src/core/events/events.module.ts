import { Global, Module } from '@nestjs/common';
import { EventBus } from './event-bus.ts';
import { EventsController } from './events.controller.ts';

@Global()
@Module({ controllers: [EventsController], providers: [EventBus], exports: [EventBus] })
export class EventsModule {}
