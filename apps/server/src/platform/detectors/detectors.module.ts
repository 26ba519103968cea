import { Global, Module } from '@nestjs/common';
import { loadDetectors } from '@prodrome/detectors';
import { Settings } from '../settings/settings.ts';
import { DetectorsController } from './detectors.controller.ts';
import { Detectors } from './detectors.ts';

@Global()
@Module({
  controllers: [DetectorsController],
  providers: [
    { provide: Detectors, inject: [Settings], useFactory: ({ plugins }: Settings) => loadDetectors(plugins) },
  ],
  exports: [Detectors],
})
export class DetectorsModule {}
