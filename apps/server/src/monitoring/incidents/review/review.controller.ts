import { Controller, Patch, Post } from '@nestjs/common';
import type { Actor } from '../../../core/access/actor.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam } from '../../../platform/http/endpoint.ts';
import type { IncidentView } from '../records/incident-view.ts';
import { incidentSchema } from '../records/incidents.schemas.ts';
import {
  type BulkInput,
  type BulkResult,
  type IncidentChanges,
  type NoteOnly,
  type ShelveInput,
  type VerdictInput,
  bulkInput,
  bulkResult,
  incidentChanges,
  noteOnly,
  shelveInput,
  verdictInput,
} from './review.schemas.ts';
import { ReviewService } from './review.service.ts';

@Controller('incidents')
export class ReviewController {
  constructor(private readonly review: ReviewService) {}

  @Patch(':id')
  @Endpoint({
    summary: 'Assign an incident, or record its work order',
    permission: 'operate',
    returns: incidentSchema,
  })
  updateIncident(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(incidentChanges) input: IncidentChanges,
  ): Promise<IncidentView> {
    return this.review.update(actor, id, input);
  }

  @Post(':id/acknowledge')
  @Endpoint({ summary: 'Say that an incident has been seen', permission: 'operate', returns: incidentSchema })
  acknowledgeIncident(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(noteOnly) input: NoteOnly,
  ): Promise<IncidentView> {
    return this.review.acknowledge(actor, id, input);
  }

  @Post(':id/investigate')
  @Endpoint({ summary: 'Start investigating an incident', permission: 'operate', returns: incidentSchema })
  investigateIncident(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(noteOnly) input: NoteOnly,
  ): Promise<IncidentView> {
    return this.review.takeUp(actor, id, 'investigate', input);
  }

  @Post(':id/shelve')
  @Endpoint({
    summary: 'Put an incident aside until a time, or until it gets worse',
    permission: 'operate',
    returns: incidentSchema,
  })
  shelveIncident(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(shelveInput) input: ShelveInput,
  ): Promise<IncidentView> {
    return this.review.shelve(actor, id, input);
  }

  @Post(':id/unshelve')
  @Endpoint({ summary: 'Take an incident off the shelf', permission: 'operate', returns: incidentSchema })
  unshelveIncident(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(noteOnly) input: NoteOnly,
  ): Promise<IncidentView> {
    return this.review.takeUp(actor, id, 'unshelve', input);
  }

  @Post(':id/close')
  @Endpoint({ summary: 'Close an incident with a verdict', permission: 'operate', returns: incidentSchema })
  closeIncident(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(verdictInput) input: VerdictInput,
  ): Promise<IncidentView> {
    return this.review.judge(actor, id, 'close', input);
  }

  @Post(':id/change-verdict')
  @Endpoint({
    summary: 'Replace the verdict of a closed incident, and its effects',
    permission: 'operate',
    returns: incidentSchema,
  })
  changeIncidentVerdict(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(verdictInput) input: VerdictInput,
  ): Promise<IncidentView> {
    return this.review.judge(actor, id, 'change-verdict', input);
  }

  @Post(':id/reopen')
  @Endpoint({
    summary: 'Reopen an incident, and undo what its verdict did',
    permission: 'operate',
    returns: incidentSchema,
  })
  reopenIncident(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(noteOnly) input: NoteOnly,
  ): Promise<IncidentView> {
    return this.review.reopen(actor, id, input);
  }

  @Post('bulk')
  @Endpoint({ summary: 'Do one thing to many incidents', permission: 'operate', returns: bulkResult })
  reviewIncidents(@CurrentActor() actor: Actor, @BodyOf(bulkInput) input: BulkInput): Promise<BulkResult> {
    return this.review.bulk(actor, input);
  }
}
