import { Module } from '@nestjs/common';
import { SamplesModule } from '../samples/samples.module.ts';
import { ConnectorsController } from './connectors.controller.ts';
import { ConnectorsService } from './connectors.service.ts';
import { FeedWriter } from './running/feed-writer.ts';
import { Supervisor } from './running/supervisor.ts';
import { Sources } from './sources.ts';

@Module({
  imports: [SamplesModule],
  controllers: [ConnectorsController],
  providers: [ConnectorsService, Sources, FeedWriter, Supervisor],
})
export class ConnectorsModule {}
