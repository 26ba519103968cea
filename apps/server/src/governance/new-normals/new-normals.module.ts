import { Module } from '@nestjs/common';
import { VersionsModule } from '../../modelling/versions/versions.module.ts';
import { LifeCycleModule } from '../life-cycle/life-cycle.module.ts';
import { NewNormalsController } from './new-normals.controller.ts';
import { NewNormalsService } from './new-normals.service.ts';
import { Teacher } from './teacher.ts';
import { Teaching } from './teaching.ts';

@Module({
  imports: [VersionsModule, LifeCycleModule],
  controllers: [NewNormalsController],
  providers: [NewNormalsService, Teacher, Teaching],
  exports: [NewNormalsService, Teacher],
})
export class NewNormalsModule {}
