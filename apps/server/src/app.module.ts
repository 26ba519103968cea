import { type DynamicModule, Module } from '@nestjs/common';
import { APP_FILTER, APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { DataSource } from 'typeorm';
import { FEATURES } from './features.ts';
import { ProblemFilter } from './platform/http/problem.filter.ts';
import { ResponseInterceptor } from './platform/http/response.interceptor.ts';
import { SchemaPipe } from './platform/http/schema.pipe.ts';
import { Settings } from './platform/settings/settings.ts';

@Module({
  imports: FEATURES,
  providers: [
    { provide: APP_FILTER, useClass: ProblemFilter },
    { provide: APP_PIPE, useClass: SchemaPipe },
    { provide: APP_INTERCEPTOR, useClass: ResponseInterceptor },
  ],
})
export class AppModule {
  static using(settings: Settings | null, database: DataSource | null): DynamicModule {
    const providers = [
      { provide: Settings, useValue: settings },
      { provide: DataSource, useValue: database },
    ];
    return { module: AppModule, global: true, providers, exports: providers };
  }
}
