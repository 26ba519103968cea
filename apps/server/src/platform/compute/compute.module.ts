import { Global, Module } from '@nestjs/common';
import { Compute } from './compute.ts';

@Global()
@Module({ providers: [Compute], exports: [Compute] })
export class ComputeModule {}
