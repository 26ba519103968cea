import { Global, Module } from '@nestjs/common';
import { DatabaseDisk } from './database-disk.ts';

@Global()
@Module({ providers: [DatabaseDisk], exports: [DatabaseDisk] })
export class DiskModule {}
