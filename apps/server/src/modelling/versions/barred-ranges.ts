import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Model } from '../models/model.entity.ts';
import type { AnnotatedRange } from './version.entity.ts';

export type BarredRangeSource = (
  manager: EntityManager,
  model: Pick<Model, 'assetId'>,
) => Promise<AnnotatedRange[]>;

/** Time that a model must not learn from, such as a confirmed fault. The features that know of such time add a source. */
@Injectable()
export class BarredRanges {
  private readonly sources: BarredRangeSource[] = [];

  add(source: BarredRangeSource): void {
    this.sources.push(source);
  }

  async of(manager: EntityManager, model: Pick<Model, 'assetId'>): Promise<AnnotatedRange[]> {
    const ranges: AnnotatedRange[] = [];
    for (const source of this.sources) ranges.push(...(await source(manager, model)));
    return ranges;
  }
}
