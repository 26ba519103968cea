import { Module } from '@nestjs/common';
import { VersionsModule } from '../../modelling/versions/versions.module.ts';
import { MaintenanceController } from './maintenance.controller.ts';
import { MaintenanceService } from './maintenance.service.ts';

@Module({ imports: [VersionsModule], controllers: [MaintenanceController], providers: [MaintenanceService] })
export class MaintenanceModule {}
