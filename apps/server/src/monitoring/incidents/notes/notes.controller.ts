import { Controller, Delete, Get, Header, Post, Req, StreamableFile } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiProduces } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Actor } from '../../../core/access/actor.ts';
import { type Page, type PageQuery, pageQuery } from '../../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../../platform/http/endpoint.ts';
import type { Activity } from '../records/activity.entity.ts';
import {
  type CommentInput,
  activityPage,
  activitySchema,
  commentInput,
  pictureIdInput,
} from './notes.schemas.ts';
import { MAX_PICTURE_BYTES, NotesService } from './notes.service.ts';

@Controller('incidents')
export class NotesController {
  constructor(private readonly notes: NotesService) {}

  @Get(':id/history')
  @Endpoint({
    summary: "List an incident's comments and changes, oldest first",
    permission: 'read',
    returns: activityPage,
  })
  listIncidentHistory(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @QueryOf(pageQuery) query: PageQuery,
  ): Promise<Page<Activity>> {
    return this.notes.history(actor, id, query);
  }

  @Post(':id/comments')
  @Endpoint({
    summary: "Add a comment to an incident's history",
    permission: 'operate',
    returns: activitySchema,
    status: 201,
  })
  commentOnIncident(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(commentInput) input: CommentInput,
  ): Promise<Activity> {
    return this.notes.comment(actor, id, input);
  }

  @Post(':id/pictures')
  @Endpoint({
    summary: 'Attach a PNG, JPEG, GIF or WebP picture',
    permission: 'operate',
    returns: activitySchema,
    status: 201,
  })
  @ApiConsumes('multipart/form-data')
  @ApiBody({
    schema: {
      type: 'object',
      required: ['file'],
      properties: {
        file: {
          type: 'string',
          format: 'binary',
          description: 'The picture. Its type is found from its bytes.',
        },
      },
    },
  })
  async addIncidentPicture(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @Req() request: FastifyRequest,
  ): Promise<Activity> {
    const limits = { fileSize: MAX_PICTURE_BYTES };
    return this.notes.addPicture(
      actor,
      id,
      request.isMultipart() ? await request.file({ limits }) : undefined,
    );
  }

  @Get(':id/pictures/:pictureId')
  @Endpoint({ summary: 'Fetch a picture', permission: 'read', status: 200 })
  @ApiProduces('image/*')
  @Header('content-security-policy', "default-src 'none'; sandbox")
  @Header('cache-control', 'private, no-cache')
  async getIncidentPicture(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @IdParam('pictureId', pictureIdInput) pictureId: string,
  ): Promise<StreamableFile> {
    const { bytes, mediaType } = await this.notes.picture(actor, id, pictureId);
    // The sender's name for it could end in .html, and would then be a page once saved.
    const disposition = `inline; filename="${pictureId}.${mediaType.split('/')[1]}"`;
    return new StreamableFile(bytes, { type: mediaType, disposition });
  }

  @Delete(':id/pictures/:pictureId')
  @Endpoint({ summary: 'Remove a picture', permission: 'operate' })
  deleteIncidentPicture(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @IdParam('pictureId', pictureIdInput) pictureId: string,
  ): Promise<void> {
    return this.notes.removePicture(actor, id, pictureId);
  }
}
