import { Injectable } from '@nestjs/common';
import { quoteTag } from '@prodrome/engine';
import { type Equipment, type EquipmentKind, demoPlant } from '@prodrome/simulator';
import { DataSource, IsNull } from 'typeorm';
import { SYSTEM } from '../../core/access/actor.ts';
import { Asset } from '../../core/assets/asset.entity.ts';
import type { AssetInput } from '../../core/assets/assets.schemas.ts';
import { AssetsService } from '../../core/assets/assets.service.ts';
import { Model } from '../../modelling/models/model.entity.ts';
import { ModelsService } from '../../modelling/models/models.service.ts';
import { Tag } from '../../data/tags/tag.entity.ts';
import { TagsService } from '../../data/tags/tags.service.ts';
import { HISTORY_INTERVAL_MS } from './demo-feed.ts';

const EQUIPMENT_TYPES: Record<EquipmentKind, string> = {
  boiler: 'boiler',
  fan: 'induced-draft-fan',
  mill: 'coal-mill',
};

export interface DemoMachine {
  readonly equipment: Equipment;
  readonly model: Model;
}

/** Makes whichever of the demo's assets, tags and models are missing, so that an interrupted start can go on. */
@Injectable()
export class DemoRecords {
  constructor(
    private readonly database: DataSource,
    private readonly assets: AssetsService,
    private readonly tags: TagsService,
    private readonly models: ModelsService,
  ) {}

  /** The origin is the moment of the demo's first start. */
  async ensure(): Promise<{ origin: number; machines: DemoMachine[] }> {
    const site =
      (await this.database.manager.findOneBy(Asset, { simulated: true, parentId: IsNull() })) ??
      (await this.assets.create(SYSTEM, { kind: 'site', ...demoPlant.site, simulated: true }));
    const machines: DemoMachine[] = [];
    for (const unit of demoPlant.units) {
      for (const equipment of unit.equipment) {
        // Found through its tags, whose names are fixed, because users may rename assets and models.
        const assetId =
          (await this.knownAsset(equipment)) ?? (await this.addMachine(site, unit.name, equipment));
        await this.ensureTags(assetId, equipment);
        machines.push({ equipment, model: await this.ensureModel(assetId, equipment) });
      }
    }
    return { origin: site.createdAt.getTime(), machines };
  }

  private async knownAsset({ tags }: Equipment): Promise<string | null | undefined> {
    return (await this.database.manager.findOneBy(Tag, { name: tags[0].name }))?.assetId;
  }

  private async addMachine(site: Asset, unitName: string, { name, kind }: Equipment): Promise<string> {
    const unit = await this.ensureAsset({ kind: 'unit', name: unitName, parentId: site.id });
    return (
      await this.ensureAsset({
        kind: 'equipment',
        name,
        parentId: unit.id,
        equipmentType: EQUIPMENT_TYPES[kind],
        criticality: kind === 'boiler' ? 'high' : 'medium',
      })
    ).id;
  }

  private async ensureAsset(input: AssetInput & { parentId: string }): Promise<Asset> {
    const known = await this.database.manager.findOneBy(Asset, {
      name: input.name,
      parentId: input.parentId,
    });
    return known ?? this.assets.create(SYSTEM, { ...input, simulated: true });
  }

  private async ensureTags(assetId: string, { tags }: Equipment): Promise<void> {
    for (const { name, unit, description } of tags) {
      if (!(await this.database.manager.existsBy(Tag, { name })))
        await this.tags.create(SYSTEM, { name, unit, description, assetId });
    }
  }

  private async ensureModel(assetId: string, { model, tags }: Equipment): Promise<Model> {
    const known = await this.database.manager.findOne(Model, {
      where: { assetId },
      order: { createdAt: 'ASC' },
    });
    if (known) return known;
    const { tag, above, settleMs } = model.running;
    const settings = {
      contextTags: model.contextTags,
      running: { condition: `${quoteTag(tag)} > ${above}`, settleMs },
      engineeringLimits: tags
        .filter(({ name, limits }) => limits && model.tags.includes(name))
        .map(({ name, limits }) => ({ tag: name, ...limits })),
    };
    return this.models.create(SYSTEM, {
      assetId,
      name: model.name,
      tags: [...model.tags],
      intervalMs: HISTORY_INTERVAL_MS,
      settings,
    });
  }
}
