import { AccessModule } from './access/access.module.ts';
import { AssetsModule } from './assets/assets.module.ts';
import { AuditModule } from './audit/audit.module.ts';
import { BacktestsModule } from './backtests/backtests.module.ts';
import { ComparisonsModule } from './comparisons/comparisons.module.ts';
import { ComputeModule } from './compute/compute.module.ts';
import { ConnectorsModule } from './connectors/connectors.module.ts';
import { DemoModule } from './demo/demo.module.ts';
import { DeploymentsModule } from './deployments/deployments.module.ts';
import { DetectorsModule } from './detectors/detectors.module.ts';
import { EventsModule } from './events/events.module.ts';
import { ExportsModule } from './exports/exports.module.ts';
import { FaultLibraryModule } from './fault-library/fault-library.module.ts';
import { FleetModule } from './fleet/fleet.module.ts';
import { FormulasModule } from './formulas/formulas.module.ts';
import { ImportsModule } from './imports/imports.module.ts';
import { IncidentsModule } from './incidents/incidents.module.ts';
import { InfluxModule } from './influx/influx.module.ts';
import { JobsModule } from './jobs/jobs.module.ts';
import { LifeCycleModule } from './life-cycle/life-cycle.module.ts';
import { MaintenanceModule } from './maintenance/maintenance.module.ts';
import { MemoryUpdatesModule } from './memory-updates/memory-updates.module.ts';
import { ModelHealthModule } from './model-health/model-health.module.ts';
import { ModelsModule } from './models/models.module.ts';
import { NotificationsModule } from './notifications/notifications.module.ts';
import { OidcModule } from './oidc/oidc.module.ts';
import { OperationsModule } from './operations/operations.module.ts';
import { PoliciesModule } from './policies/policies.module.ts';
import { QualityModule } from './quality/quality.module.ts';
import { ReportsModule } from './reports/reports.module.ts';
import { ReproductionModule } from './reproduction/reproduction.module.ts';
import { RetrainingModule } from './retraining/retraining.module.ts';
import { SamplesModule } from './samples/samples.module.ts';
import { ScoringModule } from './scoring/scoring.module.ts';
import { SecretsModule } from './secrets/secrets.module.ts';
import { StorageModule } from './storage/storage.module.ts';
import { TagsModule } from './tags/tags.module.ts';
import { TemplatesModule } from './templates/templates.module.ts';
import { UsersModule } from './users/users.module.ts';
import { VersionsModule } from './versions/versions.module.ts';

export const FEATURES = [
  AccessModule,
  AssetsModule,
  AuditModule,
  BacktestsModule,
  ComparisonsModule,
  ComputeModule,
  ConnectorsModule,
  DemoModule,
  DeploymentsModule,
  DetectorsModule,
  EventsModule,
  ExportsModule,
  FaultLibraryModule,
  FleetModule,
  FormulasModule,
  ImportsModule,
  IncidentsModule,
  InfluxModule,
  JobsModule,
  LifeCycleModule,
  MaintenanceModule,
  MemoryUpdatesModule,
  ModelHealthModule,
  ModelsModule,
  NotificationsModule,
  OidcModule,
  OperationsModule,
  PoliciesModule,
  QualityModule,
  ReportsModule,
  ReproductionModule,
  RetrainingModule,
  SamplesModule,
  ScoringModule,
  SecretsModule,
  StorageModule,
  TagsModule,
  TemplatesModule,
  UsersModule,
  VersionsModule,
];
