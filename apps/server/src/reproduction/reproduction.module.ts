import { Module } from '@nestjs/common';
import { VersionsModule } from '../versions/versions.module.ts';
import { ReproductionController } from './reproduction.controller.ts';
import { ReproductionService } from './reproduction.service.ts';

@Module({
  imports: [VersionsModule],
  controllers: [ReproductionController],
  providers: [ReproductionService],
})
export class ReproductionModule {}
