import { Controller, Post } from '@nestjs/common';
import type { Actor } from '../../../core/access/actor.ts';
import type { Job } from '../../../core/jobs/job.entity.ts';
import { jobSchema } from '../../../core/jobs/jobs.schemas.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam } from '../../../platform/http/endpoint.ts';
import {
  type BackfillInput,
  type TreeImportInput,
  backfillInput,
  treeImportInput,
} from './history.schemas.ts';
import { HistoryService } from './history.service.ts';

const STARTS_A_JOB = { permission: 'administer', returns: jobSchema, status: 202 } as const;

@Controller('connectors')
export class HistoryController {
  constructor(private readonly history: HistoryService) {}

  @Post(':id/backfill')
  @Endpoint({ summary: "Fetch a time range of a connector's tags from its historian", ...STARTS_A_JOB })
  backfillConnector(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(backfillInput) input: BackfillInput,
  ): Promise<Job> {
    return this.history.backfill(actor, id, input);
  }

  @Post(':id/tree-import')
  @Endpoint({
    summary: 'Import a PI Asset Framework tree as assets, and follow its attributes',
    ...STARTS_A_JOB,
  })
  importConnectorTree(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(treeImportInput) input: TreeImportInput,
  ): Promise<Job> {
    return this.history.importTree(actor, id, input);
  }
}
