import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Actor } from '../access/actor.ts';
import { withinAsset } from '../assets/find-asset.ts';
import { given } from '../database/filters.ts';
import { type Page, paginate } from '../database/paging.ts';
import { Incident } from './incident.entity.ts';
import type { IncidentsQuery } from './incidents.schemas.ts';

@Injectable()
export class IncidentsService {
  constructor(private readonly database: DataSource) {}

  list(actor: Actor, { assetId, modelId, versionId, ...page }: IncidentsQuery): Promise<Page<Incident>> {
    const query = this.database
      .createQueryBuilder(Incident, 'incident')
      .where({ ...given({ modelId, versionId }), ...actor.visible() });
    if (assetId) query.andWhere(withinAsset('incident.assetId'), { assetId });
    return paginate(query, page, 'startedAt', 'DESC');
  }

  async get(actor: Actor, id: string): Promise<Incident> {
    return actor.found('read', await this.database.manager.findOneBy(Incident, { id }), 'incident');
  }
}
