import { Controller, Get, type StreamableFile } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import { CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type IncidentFilters,
  incidentFilters,
} from '../../monitoring/incidents/records/incidents.schemas.ts';
import {
  type PlantExportQuery,
  type SamplesExportQuery,
  type ScoresExportQuery,
  plantExportQuery,
  samplesExportQuery,
  scoresExportQuery,
} from './exports.schemas.ts';
import { ExportsService } from './exports.service.ts';

@Controller('exports')
export class ExportsController {
  constructor(private readonly files: ExportsService) {}

  @Get('samples')
  @Endpoint({ summary: "Download tags' samples as CSV", permission: 'read', status: 200 })
  exportSamples(
    @CurrentActor() actor: Actor,
    @QueryOf(samplesExportQuery) query: SamplesExportQuery,
  ): Promise<StreamableFile> {
    return this.files.ofSamples(actor, query);
  }

  @Get('scores')
  @Endpoint({
    summary: "Download a version's scores and expected values as CSV",
    permission: 'read',
    status: 200,
  })
  exportScores(
    @CurrentActor() actor: Actor,
    @QueryOf(scoresExportQuery) query: ScoresExportQuery,
  ): Promise<StreamableFile> {
    return this.files.ofScores(actor, query);
  }

  @Get('plant')
  @Endpoint({ summary: 'Download assets and tags as a plant sheet', permission: 'read', status: 200 })
  exportPlant(
    @CurrentActor() actor: Actor,
    @QueryOf(plantExportQuery) query: PlantExportQuery,
  ): Promise<StreamableFile> {
    return this.files.ofPlant(actor, query);
  }

  @Get('failure-log')
  @Endpoint({
    summary: 'Download the failure log, in the form that is imported',
    permission: 'read',
    status: 200,
  })
  exportFailureLog(
    @CurrentActor() actor: Actor,
    @QueryOf(plantExportQuery) query: PlantExportQuery,
  ): Promise<StreamableFile> {
    return this.files.ofFailureLog(actor, query);
  }

  @Get('incidents')
  @Endpoint({ summary: 'Download incidents as CSV, newest first', permission: 'read', status: 200 })
  exportIncidents(
    @CurrentActor() actor: Actor,
    @QueryOf(incidentFilters) filters: IncidentFilters,
  ): StreamableFile {
    return this.files.ofIncidents(actor, filters);
  }
}
