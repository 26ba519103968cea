import { Module } from '@nestjs/common';
import { SamplesModule } from '../samples/samples.module.ts';
import { ConnectorsController } from './connectors.controller.ts';
import { ConnectorsService } from './connectors.service.ts';
import { BackfillJob } from './history/backfill.job.ts';
import { Follower } from './history/follower.ts';
import { HistoryController } from './history/history.controller.ts';
import { HistoryService } from './history/history.service.ts';
import { TreeImportJob } from './pi/tree-import.job.ts';
import { FeedWriter } from './running/feed-writer.ts';
import { Supervisor } from './running/supervisor.ts';
import { Sources } from './sources.ts';

@Module({
  imports: [SamplesModule],
  controllers: [ConnectorsController, HistoryController],
  providers: [
    ConnectorsService,
    Sources,
    FeedWriter,
    Follower,
    Supervisor,
    HistoryService,
    BackfillJob,
    TreeImportJob,
  ],
})
export class ConnectorsModule {}
