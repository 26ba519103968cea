import { Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import {
  type Cause,
  type SignatureChanges,
  type SignatureInput,
  type SignaturesQuery,
  signaturesQuery,
  causePage,
  signatureChanges,
  signatureInput,
  signaturePage,
  signatureSchema,
} from './fault-library.schemas.ts';
import { FaultLibraryService } from './fault-library.service.ts';
import type { Signature } from './signature.entity.ts';

@Controller()
export class FaultLibraryController {
  constructor(private readonly library: FaultLibraryService) {}

  @Get('fault-signatures')
  @Endpoint({ summary: 'List the fault library, by name', permission: 'read', returns: signaturePage })
  listFaultSignatures(
    @CurrentActor() actor: Actor,
    @QueryOf(signaturesQuery) query: SignaturesQuery,
  ): Promise<Page<Signature>> {
    return this.library.list(actor, query);
  }

  @Post('fault-signatures')
  @Endpoint({
    summary: 'Add a fault to the library',
    permission: 'operate',
    returns: signatureSchema,
    status: 201,
  })
  createFaultSignature(
    @CurrentActor() actor: Actor,
    @BodyOf(signatureInput) input: SignatureInput,
  ): Promise<Signature> {
    return this.library.create(actor, input);
  }

  @Patch('fault-signatures/:id')
  @Endpoint({ summary: 'Change a fault signature', permission: 'operate', returns: signatureSchema })
  updateFaultSignature(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(signatureChanges) changes: SignatureChanges,
  ): Promise<Signature> {
    return this.library.update(actor, id, changes);
  }

  @Delete('fault-signatures/:id')
  @Endpoint({ summary: 'Remove a fault from the library', permission: 'operate' })
  deleteFaultSignature(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.library.remove(actor, id);
  }

  @Get('incidents/:id/causes')
  @Endpoint({
    summary: 'Suggest causes of an incident, with the evidence for and against',
    permission: 'read',
    returns: causePage,
  })
  listIncidentCauses(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Page<Cause>> {
    return this.library.causes(actor, id);
  }
}
