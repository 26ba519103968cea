import { Module } from '@nestjs/common';
import { AssetsModule } from '../assets/assets.module.ts';
import { DeploymentsModule } from '../deployments/deployments.module.ts';
import { IncidentsModule } from '../incidents/incidents.module.ts';
import { ModelsModule } from '../models/models.module.ts';
import { PoliciesModule } from '../policies/policies.module.ts';
import { SamplesModule } from '../samples/samples.module.ts';
import { TagsModule } from '../tags/tags.module.ts';
import { VersionsModule } from '../versions/versions.module.ts';
import { DemoFeed } from './demo-feed.ts';
import { DemoRecords } from './demo-records.ts';
import { DemoReview } from './demo-review.ts';
import { Demo } from './demo.ts';

@Module({
  imports: [
    IncidentsModule,
    AssetsModule,
    TagsModule,
    SamplesModule,
    ModelsModule,
    VersionsModule,
    DeploymentsModule,
    PoliciesModule,
  ],
  providers: [Demo, DemoFeed, DemoRecords, DemoReview],
})
export class DemoModule {}
