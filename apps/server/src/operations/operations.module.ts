import { Module } from '@nestjs/common';
import { Metrics } from './metrics.ts';
import { OperationsController } from './operations.controller.ts';
import { Readiness } from './readiness.ts';

@Module({ controllers: [OperationsController], providers: [Metrics, Readiness] })
export class OperationsModule {}
