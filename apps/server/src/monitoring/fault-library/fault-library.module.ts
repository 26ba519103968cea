import { Module } from '@nestjs/common';
import { FaultLibraryController } from './fault-library.controller.ts';
import { FaultLibraryService } from './fault-library.service.ts';

@Module({ controllers: [FaultLibraryController], providers: [FaultLibraryService] })
export class FaultLibraryModule {}
