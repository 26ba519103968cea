import { Injectable, type OnModuleInit } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { Any, DataSource, type EntityManager, IsNull } from 'typeorm';
import { SYSTEM } from '../../core/access/actor.ts';
import { placeNames } from '../../core/assets/asset-tree.repository.ts';
import { EventBus } from '../../core/events/event-bus.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { post } from '../notifications/deliveries.repository.ts';
import { linkTo } from '../notifications/outbox.ts';
import { DeploymentStarts } from '../scoring/deployment-starts.ts';
import { BlindSpell, SPELL_KINDS } from './blind-spell.entity.ts';
import { type SpellRow, beginSweep, storeSpells } from './blind-spells.repository.ts';
import { diagnose, isNews } from './diagnose.ts';
import { spellViews } from './spell-view.ts';
import { type SymptomsRow, symptomsOfSuspects } from './symptoms.repository.ts';

const MAX_CHECK_MS = 30_000;

const RESUMED = {
  feed: { title: 'Watched again', text: 'Its samples are being judged again.' },
  scoring: { title: 'Scoring has resumed', text: 'Its samples are being scored again.' },
};
const SENSOR_SETTLED = {
  title: 'Sensor back or muted',
  text: 'No sensor is out any more, unless it is muted.',
};

interface Changes {
  readonly begun: SpellRow[];
  readonly revised: SpellRow[];
  readonly resumed: SpellRow[];
  /** Ended with no good news to tell: another spell or maintenance takes over, or the model is no longer live. */
  readonly dropped: SpellRow[];
}

function changesOf(suspects: readonly SymptomsRow[], spells: readonly BlindSpell[]): Changes {
  const unseen = new Map(spells.map((spell) => [spell.modelId + spell.kind, spell]));
  const changes: Changes = { begun: [], revised: [], resumed: [], dropped: [] };
  for (const watch of suspects) {
    const { modelId, assetId } = watch;
    for (const kind of SPELL_KINDS) {
      const open = unseen.get(modelId + kind);
      const finding = diagnose(kind, watch, open);
      if (finding && (!open || isNews(finding, open))) {
        changes.begun.push({ ...finding, id: randomUUID(), modelId, assetId, kind });
        continue;
      }
      if (!open) continue;
      unseen.delete(modelId + kind);
      if (!finding) changes.resumed.push(open);
      else if (
        finding.reason !== open.reason ||
        finding.error !== open.error ||
        finding.tags.join() !== open.tags.join()
      )
        changes.revised.push({ ...open, ...finding });
    }
  }
  return { ...changes, dropped: [...unseen.values()] };
}

/** Finds the live models that cannot watch their machines. It tells of each spell once, and again when it ends. */
@Injectable()
export class Lookout implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly starts: DeploymentStarts,
    private readonly queues: Queues,
    private readonly events: EventBus,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    // The schedule keeps its released name, under which it is stored in the queue.
    this.queues.schedule('light', 'find-stalls', Math.min(MAX_CHECK_MS, this.settings.stallAfterMs), () =>
      this.database.transaction((manager) => this.sweep(manager)),
    );
  }

  private async sweep(manager: EntityManager): Promise<void> {
    if (!(await beginSweep(manager))) return;
    const { begun, revised, resumed, dropped } = changesOf(
      await symptomsOfSuspects(manager, this.starts, this.settings.stallAfterMs),
      await manager.findBy(BlindSpell, { endedAt: IsNull() }),
    );
    const [ended, stored] = [
      [...resumed, ...dropped],
      [...begun, ...revised],
    ];
    if (ended.length + stored.length === 0) return;
    await manager.update(BlindSpell, { id: Any(ended.map(({ id }) => id)) }, { endedAt: new Date() });
    await storeSpells(manager, stored);
    await this.tell(manager, resumed, 'resumed');
    await this.tell(manager, begun, 'stalled');
    await this.events.publish(
      manager,
      ...[...ended, ...stored].map(({ id, assetId }) => ({ type: 'blind-spell', id, assetId })),
    );
  }

  private async tell(
    manager: EntityManager,
    spells: readonly SpellRow[],
    change: 'stalled' | 'resumed',
  ): Promise<void> {
    if (spells.length === 0) return;
    const places = await placeNames(
      manager,
      spells.map(({ assetId }) => assetId),
    );
    const timestamp = new Date().toISOString();
    const news = (await spellViews(manager, SYSTEM, spells)).map((spell) => {
      const { id, kind, modelId, assetId, reason, partial, tags, since, remedy } = spell;
      const place = places.get(assetId);
      const stalled = { title: spell.title, text: `${spell.explanation}\n${remedy}`, remedy };
      const words = change === 'stalled' ? stalled : partial ? SENSOR_SETTLED : RESUMED[kind];
      const data = {
        ...words,
        title: `${words.title}: ${spell.modelName} on ${place}`,
        url: linkTo(this.settings.publicUrl, `/models/${modelId}`),
        ...{ place, assetId, modelId, spellId: id, reason, partial, tags, since },
      };
      const message = { type: `${kind}.${change}` as const, timestamp, data };
      return { message, assetId, level: null, isHistory: false };
    });
    await post(manager, ...news);
  }
}
