import { Module } from '@nestjs/common';
import { SamplesModule } from '../samples/samples.module.ts';
import { Housekeeping } from './housekeeping.ts';

@Module({ imports: [SamplesModule], providers: [Housekeeping] })
export class StorageModule {}
