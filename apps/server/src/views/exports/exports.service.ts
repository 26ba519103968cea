import { Injectable, type StreamableFile } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { PlantSheetService, SHEET_HEADINGS } from '../../data/plant-sheet/plant-sheet.service.ts';
import { FailureLogService } from '../../modelling/failure-log/failure-log.service.ts';
import { LOG_HEADINGS, LogFilesService } from '../../modelling/failure-log/log-files.service.ts';
import type { IncidentView } from '../../monitoring/incidents/records/incident-view.ts';
import type { IncidentFilters } from '../../monitoring/incidents/records/incidents.schemas.ts';
import { IncidentsService } from '../../monitoring/incidents/incidents.service.ts';
import { SamplesService } from '../../data/samples/samples.service.ts';
import { ScoresService } from '../../monitoring/scoring/scores.service.ts';
import { findTags } from '../../data/tags/find-tags.ts';
import { VersionsService } from '../../modelling/versions/versions.service.ts';
import { type Cell, csvFile, linesOf } from './csv-file.ts';
import type { PlantExportQuery, SamplesExportQuery, ScoresExportQuery } from './exports.schemas.ts';

const SAMPLES_A_PAGE = 10_000;
const RECORDS_A_PAGE = 500;
const LEADING_TAGS = 3;

const INCIDENT_COLUMNS: Record<string, (incident: IncidentView) => Cell> = {
  number: ({ number }) => number,
  asset: ({ assetName }) => assetName,
  model: ({ modelName }) => modelName,
  version: ({ versionNumber }) => versionNumber,
  title: ({ title }) => title,
  started_at: ({ startedAt }) => startedAt,
  ended_at: ({ endedAt }) => endedAt,
  level: ({ level }) => level,
  looks_like: ({ looksLike }) => looksLike,
  peak_score: ({ peakScore }) => peakScore,
  limit: ({ limit }) => limit,
  leading_tags: ({ contributions }) =>
    contributions
      .slice(0, LEADING_TAGS)
      .map(({ tag, direction }) => `${tag} ${direction}`)
      .join(', '),
  state: ({ state }) => state,
  assignee: ({ assignee }) => assignee,
  verdict: ({ verdict }) => verdict,
  failure_mode: ({ failureMode }) => failureMode,
  action_taken: ({ actionTaken }) => actionTaken,
  work_order: ({ workOrder }) => workOrder,
  closed_at: ({ closedAt }) => closedAt,
  closed_by: ({ closedBy }) => closedBy,
  retracted: ({ retracted }) => retracted,
  id: ({ id }) => id,
  kind: ({ kind }) => kind,
  interruption: ({ interruption }) => interruption,
};

/** Each file is the list that the API gives, so the same permissions hold. */
@Injectable()
export class ExportsService {
  constructor(
    private readonly database: DataSource,
    private readonly samples: SamplesService,
    private readonly scores: ScoresService,
    private readonly versions: VersionsService,
    private readonly incidents: IncidentsService,
    private readonly sheets: PlantSheetService,
    private readonly log: FailureLogService,
    private readonly logFiles: LogFilesService,
  ) {}

  async ofFailureLog(actor: Actor, { assetId }: PlantExportQuery): Promise<StreamableFile> {
    const lines = linesOf(
      (cursor) => this.log.list(actor, { assetId, cursor, limit: RECORDS_A_PAGE }),
      await this.logFiles.rowMaker(actor, assetId),
    );
    return csvFile('failure-log', LOG_HEADINGS, lines);
  }

  async ofPlant(actor: Actor, { assetId }: PlantExportQuery): Promise<StreamableFile> {
    const page = { items: await this.sheets.rows(actor, assetId), nextCursor: null };
    return csvFile(
      'plant',
      SHEET_HEADINGS,
      linesOf(
        async () => page,
        (cells) => cells,
      ),
    );
  }

  async ofSamples(actor: Actor, { tag: names, ...range }: SamplesExportQuery): Promise<StreamableFile> {
    const tags = await findTags(this.database.manager, actor, 'read', [...new Set(names)]);
    const parts = tags.map(({ name, unit }) =>
      linesOf(
        (cursor) => this.samples.list(actor, { ...range, tag: name, cursor, limit: SAMPLES_A_PAGE }),
        ({ time, value, quality }) => [name, time, value, quality, unit],
      ),
    );
    return csvFile('samples', ['tag', 'time', 'value', 'quality', 'unit'], ...parts);
  }

  async ofScores(actor: Actor, query: ScoresExportQuery): Promise<StreamableFile> {
    const { source } = await this.versions.get(actor, query.versionId);
    const tagHeadings = source.tags.flatMap(({ name }) => [name, `${name} expected`]);
    return csvFile(
      'scores',
      ['time', 'score', 'limit', 'exceeds', 'alarm', 'top_tag', 'status', ...tagHeadings],
      linesOf(
        (cursor) => this.scores.list(actor, { ...query, cursor, limit: RECORDS_A_PAGE }),
        ({ time, score, limit, exceeds, alarm, topTag, status, actual, expected }) => [
          ...[time, score, limit, exceeds, alarm, topTag, status],
          ...actual.flatMap((value, column) => [value, expected[column]]),
        ],
      ),
    );
  }

  ofIncidents(actor: Actor, filters: IncidentFilters): StreamableFile {
    return csvFile(
      'incidents',
      Object.keys(INCIDENT_COLUMNS),
      linesOf(
        (cursor) => this.incidents.list(actor, { ...filters, cursor, limit: RECORDS_A_PAGE }),
        (incident) => Object.values(INCIDENT_COLUMNS).map((cellOf) => cellOf(incident)),
      ),
    );
  }
}
