import type { MultipartFile } from '@fastify/multipart';
import {
  BadRequestException,
  ConflictException,
  Injectable,
  NotFoundException,
  PayloadTooLargeException,
  UnsupportedMediaTypeException,
} from '@nestjs/common';
import { buffer } from 'node:stream/consumers';
import { DataSource } from 'typeorm';
import type { Actor } from '../../../core/access/actor.ts';
import { type Page, type PageQuery, paginate } from '../../../platform/database/paging.ts';
import { Activity } from '../records/activity.entity.ts';
import { findIncident } from '../records/incidents.repository.ts';
import { IncidentEditor } from '../review/incident-editor.ts';
import type { CommentInput } from './notes.schemas.ts';
import { pictureType } from './picture-type.ts';
import { Picture } from './picture.entity.ts';

export const MAX_PICTURE_BYTES = 10 * 2 ** 20;
const MAX_PICTURES = 50;
const NO_PICTURE = 'There is no such picture.';

/** An incident's history, comments and pictures. */
@Injectable()
export class NotesService {
  constructor(
    private readonly database: DataSource,
    private readonly editor: IncidentEditor,
  ) {}

  async history(actor: Actor, id: string, page: PageQuery): Promise<Page<Activity>> {
    const { id: incidentId } = await findIncident(this.database.manager, actor, 'read', id);
    return paginate(this.database.createQueryBuilder(Activity, 'activity').where({ incidentId }), page, 'id');
  }

  async comment(actor: Actor, id: string, { text }: CommentInput): Promise<Activity> {
    return (await this.editor.edit(actor, id, async () => [{ kind: 'comment', text }])).activities[0];
  }

  async addPicture(actor: Actor, id: string, file: MultipartFile | undefined): Promise<Activity> {
    await findIncident(this.database.manager, actor, 'operate', id);
    if (!file) throw new BadRequestException('file: send the picture as multipart/form-data.');
    const name = file.filename.slice(0, 200) || 'picture';
    const bytes = await buffer(file.file);
    if (file.file.truncated)
      throw new PayloadTooLargeException(`"${name}" is over ${MAX_PICTURE_BYTES / 2 ** 20} MB.`);
    const mediaType = pictureType(bytes);
    if (!mediaType)
      throw new UnsupportedMediaTypeException(`"${name}" is not a PNG, JPEG, GIF or WebP picture.`);

    const { activities } = await this.editor.edit(actor, id, async (manager, { id: incidentId }) => {
      if ((await manager.countBy(Picture, { incidentId })) >= MAX_PICTURES)
        throw new ConflictException(`An incident holds at most ${MAX_PICTURES} pictures. Remove one first.`);
      const { identifiers } = await manager.insert(Picture, {
        incidentId,
        name,
        mediaType,
        bytes,
        createdBy: actor.name,
      });
      return [{ kind: 'picture', details: { pictureId: String(identifiers[0].id), value: name } }];
    });
    return activities[0];
  }

  async picture(actor: Actor, id: string, pictureId: string): Promise<Picture> {
    const { id: incidentId } = await findIncident(this.database.manager, actor, 'read', id);
    const picture = await this.database.manager.findOneBy(Picture, { id: pictureId, incidentId });
    if (!picture) throw new NotFoundException(NO_PICTURE);
    return picture;
  }

  async removePicture(actor: Actor, id: string, pictureId: string): Promise<void> {
    await this.editor.edit(actor, id, async (manager, { id: incidentId }) => {
      const where = { id: pictureId, incidentId };
      const picture = await manager.findOne(Picture, { where, select: { id: true, name: true } });
      if (!picture) throw new NotFoundException(NO_PICTURE);
      await manager.delete(Picture, where);
      return [{ kind: 'remove-picture', details: { pictureId, value: picture.name } }];
    });
  }
}
