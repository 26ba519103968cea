import { AccessModule } from './core/access/access.module.ts';
import { AssetsModule } from './core/assets/assets.module.ts';
import { AuditModule } from './core/audit/audit.module.ts';
import { BacktestsModule } from './governance/backtests/backtests.module.ts';
import { BlindnessModule } from './monitoring/blindness/blindness.module.ts';
import { ComparisonsModule } from './governance/comparisons/comparisons.module.ts';
import { ComputeModule } from './platform/compute/compute.module.ts';
import { ConnectorsModule } from './data/connectors/connectors.module.ts';
import { DemoModule } from './views/demo/demo.module.ts';
import { DeploymentsModule } from './governance/deployments/deployments.module.ts';
import { DetectorsModule } from './platform/detectors/detectors.module.ts';
import { DiskModule } from './platform/disk/disk.module.ts';
import { EventsModule } from './core/events/events.module.ts';
import { ExportsModule } from './views/exports/exports.module.ts';
import { FailureLogModule } from './modelling/failure-log/failure-log.module.ts';
import { FaultLibraryModule } from './monitoring/fault-library/fault-library.module.ts';
import { FleetModule } from './views/fleet/fleet.module.ts';
import { FormulasModule } from './data/formulas/formulas.module.ts';
import { ImportsModule } from './data/imports/imports.module.ts';
import { IncidentsModule } from './monitoring/incidents/incidents.module.ts';
import { InfluxModule } from './data/influx/influx.module.ts';
import { JobsModule } from './core/jobs/jobs.module.ts';
import { LifeCycleModule } from './governance/life-cycle/life-cycle.module.ts';
import { MaintenanceModule } from './monitoring/maintenance/maintenance.module.ts';
import { MemoryUpdatesModule } from './governance/memory-updates/memory-updates.module.ts';
import { NewNormalsModule } from './governance/new-normals/new-normals.module.ts';
import { ModelHealthModule } from './governance/model-health/model-health.module.ts';
import { ModelsModule } from './modelling/models/models.module.ts';
import { MutesModule } from './monitoring/mutes/mutes.module.ts';
import { NotificationsModule } from './monitoring/notifications/notifications.module.ts';
import { OidcModule } from './core/oidc/oidc.module.ts';
import { PlantSheetModule } from './data/plant-sheet/plant-sheet.module.ts';
import { PoliciesModule } from './governance/policies/policies.module.ts';
import { QualityModule } from './modelling/quality/quality.module.ts';
import { RolloutModule } from './governance/rollout/rollout.module.ts';
import { ReportsModule } from './views/reports/reports.module.ts';
import { RetrainingModule } from './governance/retraining/retraining.module.ts';
import { SamplesModule } from './data/samples/samples.module.ts';
import { ScoringModule } from './monitoring/scoring/scoring.module.ts';
import { SecretsModule } from './platform/secrets/secrets.module.ts';
import { SessionsModule } from './core/sessions/sessions.module.ts';
import { SetupModule } from './modelling/setup/setup.module.ts';
import { ShiftReportModule } from './monitoring/shift-report/shift-report.module.ts';
import { StorageModule } from './views/storage/storage.module.ts';
import { TagsModule } from './data/tags/tags.module.ts';
import { TemplatesModule } from './modelling/templates/templates.module.ts';
import { UsersModule } from './core/users/users.module.ts';
import { VersionsModule } from './modelling/versions/versions.module.ts';

export const FEATURES = [
  AccessModule,
  SessionsModule,
  AssetsModule,
  AuditModule,
  BacktestsModule,
  BlindnessModule,
  ComparisonsModule,
  ComputeModule,
  ConnectorsModule,
  DemoModule,
  DeploymentsModule,
  DetectorsModule,
  DiskModule,
  EventsModule,
  ExportsModule,
  FailureLogModule,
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
  NewNormalsModule,
  ModelHealthModule,
  ModelsModule,
  MutesModule,
  NotificationsModule,
  OidcModule,
  PlantSheetModule,
  PoliciesModule,
  QualityModule,
  ReportsModule,
  RetrainingModule,
  RolloutModule,
  SamplesModule,
  ScoringModule,
  SecretsModule,
  SetupModule,
  ShiftReportModule,
  StorageModule,
  TagsModule,
  TemplatesModule,
  UsersModule,
  VersionsModule,
];
