import { Injectable } from '@nestjs/common';
import { NO_ASSET, type PlantRow } from '@prodrome/readers';
import { DataSource, type EntityManager } from 'typeorm';
import { Actor } from '../../core/access/actor.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { AssetsService } from '../../core/assets/assets.service.ts';
import { Compute } from '../../platform/compute/compute.ts';
import { lockUntilCommit } from '../../platform/database/locks.repository.ts';
import { Tag } from '../tags/tag.entity.ts';
import { TagsService } from '../tags/tags.service.ts';
import {
  type Plan,
  assetChangesOf,
  describePlan,
  isMoved,
  planSheet,
  tagChangesOf,
  visibleAssets,
} from './plan.ts';
import { type PlannedAsset, PlannedTree, kindOf, pathOf } from './planned-tree.ts';
import type { SheetImportQuery, SheetOutcome } from './plant-sheet.schemas.ts';
import readSheet, { type SheetFile } from './read-sheet.task.ts';
import { refuseBadRows } from './sheet-upload.ts';

export const SHEET_HEADINGS = [
  'Asset path',
  'Kind',
  'Type',
  'Criticality',
  'Time zone',
  'Tag',
  'Description',
  'Signal',
  'Unit',
  'Low limit',
  'High limit',
];

/** Ends a transaction that was only a trial. */
class Rehearsed extends Error {}

interface Placed {
  /** With rights to the new assets too. */
  readonly actor: Actor;
  idOf(asset: PlannedAsset | undefined): string | undefined;
}

@Injectable()
export class PlantSheetService {
  constructor(
    private readonly database: DataSource,
    private readonly compute: Compute,
    private readonly assets: AssetsService,
    private readonly tags: TagsService,
  ) {}

  async preview(actor: Actor, file: SheetFile): Promise<SheetOutcome> {
    const sheet = await this.compute.run(readSheet, file);
    return describePlan(await this.plan(this.database.manager, actor, sheet.rows), sheet);
  }

  /** Stores all the good rows or none, each change with the checks and audit entry that it has by hand. */
  async import(actor: Actor, file: SheetFile, { skipBadRows }: SheetImportQuery): Promise<SheetOutcome> {
    const sheet = await this.compute.run(readSheet, file);
    return this.database.transaction(async (manager) => {
      await lockUntilCommit(manager, 'plant sheet');
      const plan = await this.plan(manager, actor, sheet.rows);
      const outcome = describePlan(plan, sheet);
      if (!skipBadRows) refuseBadRows(outcome.badRows);
      const placed = await this.storeAssets(manager, actor, plan);
      for (const tag of plan.tags) {
        const assetId = placed.idOf(tag.asset);
        const changes = { ...tagChangesOf(tag), ...(assetId && { assetId }) };
        if (tag.stored) await this.tags.edit(manager, placed.actor, tag.stored.id, changes);
        else await this.tags.add(manager, placed.actor, { name: tag.name, ...changes });
      }
      return outcome;
    });
  }

  /** A row for each tag, and for each asset that has none, under `SHEET_HEADINGS`. */
  async rows(actor: Actor, withinId: string | undefined): Promise<(string | number | null)[][]> {
    const { manager } = this.database;
    if (withinId) await findAsset(manager, actor, 'read', withinId);
    const tree = new PlannedTree(actor, await visibleAssets(manager, actor));
    const tags = Map.groupBy(
      await manager.find(Tag, { where: actor.visible(), order: { name: 'ASC' } }),
      ({ assetId }) => assetId,
    );
    const cellsOf = (tag?: Tag): (string | number | null)[] =>
      tag
        ? [tag.name, tag.description, tag.signal, tag.unit, tag.lowLimit, tag.highLimit]
        : Array<null>(6).fill(null);
    const byPath = new Intl.Collator('en', { numeric: true });
    const placed = tree.assets
      .flatMap((asset) => (asset.stored ? { path: pathOf(asset), asset: asset.stored } : []))
      .filter(({ asset }) => !withinId || asset.path.includes(withinId.toLowerCase()))
      .sort((a, b) => byPath.compare(a.path, b.path))
      .flatMap(({ path, asset: { id, parentId, kind, equipmentType, criticality, timezone } }) =>
        (tags.get(id) ?? [undefined]).map((tag) => [
          path,
          kind,
          equipmentType,
          criticality,
          parentId ? null : timezone,
          ...cellsOf(tag),
        ]),
      );
    const loose = (withinId ? [] : (tags.get(null) ?? [])).map((tag) => [
      NO_ASSET,
      null,
      null,
      null,
      null,
      ...cellsOf(tag),
    ]);
    return [...placed, ...loose];
  }

  /** Whether a tag may move depends on where its new asset lies, so the assets are made on trial. */
  private async plan(manager: EntityManager, actor: Actor, rows: readonly PlantRow[]): Promise<Plan> {
    const plan = await planSheet(manager, actor, rows);
    const moves = plan.tags.filter(isMoved);
    if (moves.length === 0) return plan;
    const obstacles = new Map<string, string>();
    await manager
      .transaction(async (trial) => {
        const placed = await this.storeAssets(trial, actor, plan);
        for (const { name, stored, asset } of moves) {
          const assetId = placed.idOf(asset);
          const obstacle = stored && assetId && (await this.tags.obstacleToMove(trial, stored, assetId));
          if (obstacle) obstacles.set(name, obstacle);
        }
        throw new Rehearsed();
      })
      .catch((error: unknown) => {
        if (!(error instanceof Rehearsed)) throw error;
      });
    if (obstacles.size === 0) return plan;
    const judged = rows.map((row) => ({
      ...row,
      problems: [...row.problems, obstacles.get(row.tag) ?? []].flat(),
    }));
    return planSheet(manager, actor, judged);
  }

  private async storeAssets(manager: EntityManager, asker: Actor, { assets }: Plan): Promise<Placed> {
    const reaches = asker.reaches.map(({ role, assets: ids }) => ({
      role,
      assets: ids === 'all' ? ids : new Set(ids),
    }));
    const actor = new Actor(asker.name, asker.userId, reaches, asker.credential);
    const added = new Map<PlannedAsset, string>();
    const idOf: Placed['idOf'] = (asset) => asset && (asset.stored?.id ?? added.get(asset));
    for (const asset of assets) {
      const { kind: _kind, ...values } = assetChangesOf(asset);
      if (asset.stored) {
        await this.assets.edit(manager, actor, asset.stored.id, values);
        continue;
      }
      const parentId = idOf(asset.parent);
      const { id } = await this.assets.add(manager, actor, {
        ...values,
        name: asset.name,
        kind: kindOf(asset),
        parentId,
      });
      added.set(asset, id);
      // A role holds for all below its asset, but the actor's were worked out before this one was there.
      for (const { assets: ids } of reaches) if (ids !== 'all' && parentId && ids.has(parentId)) ids.add(id);
    }
    return { actor, idOf };
  }
}
