import { Module } from '@nestjs/common';
import { AssetsModule } from '../../core/assets/assets.module.ts';
import { DeploymentsModule } from '../../governance/deployments/deployments.module.ts';
import { IncidentsModule } from '../../monitoring/incidents/incidents.module.ts';
import { ModelsModule } from '../../modelling/models/models.module.ts';
import { PoliciesModule } from '../../governance/policies/policies.module.ts';
import { SamplesModule } from '../../data/samples/samples.module.ts';
import { TagsModule } from '../../data/tags/tags.module.ts';
import { VersionsModule } from '../../modelling/versions/versions.module.ts';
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
