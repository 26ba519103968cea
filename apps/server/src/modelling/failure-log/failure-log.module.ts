import { Module } from '@nestjs/common';
import { VersionsModule } from '../versions/versions.module.ts';
import { FailureLogController } from './failure-log.controller.ts';
import { FailureLogService } from './failure-log.service.ts';
import { LogFilesService } from './log-files.service.ts';

@Module({
  imports: [VersionsModule],
  controllers: [FailureLogController],
  providers: [FailureLogService, LogFilesService],
  exports: [FailureLogService, LogFilesService],
})
export class FailureLogModule {}
