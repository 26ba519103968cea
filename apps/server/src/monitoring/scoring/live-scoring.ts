import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Queues } from '../../core/jobs/queues.ts';
import { afterCommit } from '../../platform/database/after-commit.ts';
import { SampleWriter } from '../../data/samples/sample-writer.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { rowWindows } from '../../data/timeseries/aligned-rows.ts';
import { ChunkKeeper } from './chunk-keeper.ts';
import { ChunkScorer } from './chunk-scorer.ts';
import { claim } from './claims.repository.ts';
import { GroupScorer } from './group-scorer.ts';
import { type DueWatch, dueWatches } from './horizon.repository.ts';
import { Watch } from './watch.entity.ts';

const FIND_DUE = 'find-due';
const SCORE_ONE = 'score';
const SCORE_GROUP = 'score-group';
/** A deployment with much history to catch up on gives its place in the queue back after this long. */
const TURN_MS = 5_000;

/** Scores each deployed version from its watermark: when samples arrive, and on a schedule. */
@Injectable()
export class LiveScoring implements OnModuleInit {
  private hurriedAt = -Infinity;

  constructor(
    private readonly database: DataSource,
    private readonly queues: Queues,
    private readonly writer: SampleWriter,
    private readonly scorer: ChunkScorer,
    private readonly groups: GroupScorer,
    private readonly keeper: ChunkKeeper,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    this.queues.handle(SCORE_ONE, (deploymentId) => this.catchUp(deploymentId));
    this.queues.handle(SCORE_GROUP, (group) => this.scoreGroup(Number(group)));
    this.writer.onChange(async (manager) => afterCommit(manager, this.hurry));
    this.queues.schedule('scoring', FIND_DUE, this.settings.scoreEveryMs, async () => {
      const due = await this.due();
      const groups = new Set(due.flatMap(({ group }) => (group === null ? [] : [String(group)])));
      await this.queues.request('scoring', SCORE_GROUP, [...groups]);
      await this.requestEach(due.filter(({ group }) => group === null));
    });
  }

  /** A steady stream of writes at most doubles the schedule's work. The schedule makes up for a request that is lost. */
  private readonly hurry = (): void => {
    if (performance.now() < this.hurriedAt + this.settings.scoreEveryMs) return;
    this.hurriedAt = performance.now();
    this.queues.request('scoring', FIND_DUE, ['now']).catch(() => undefined);
  };

  private due(only?: Parameters<typeof dueWatches>[2]): Promise<DueWatch[]> {
    return dueWatches(this.database.manager, this.settings.settleMs, only);
  }

  private requestEach(due: readonly DueWatch[]): Promise<void> {
    return this.queues.request(
      'scoring',
      SCORE_ONE,
      due.map(({ deploymentId }) => deploymentId),
    );
  }

  private async scoreGroup(group: number): Promise<void> {
    const members = (await this.due({ group })).filter((watch) => watch.group === group);
    await this.requestEach(await this.groups.score(group, members));
  }

  private async catchUp(deploymentId: string): Promise<void> {
    const { manager } = this.database;
    const due = (await this.due({ deploymentId })).at(0);
    let watch = due ? await manager.findOneBy(Watch, { deploymentId }) : null;
    if (!due || !watch) return;
    await claim(manager, watch, due.horizon);
    const turnEnds = Date.now() + TURN_MS;
    const source = await this.scorer.sourceOf(watch.versionId);
    try {
      for await (const rows of rowWindows(manager, source, watch.watermark.getTime() + 1, due.horizon)) {
        const chunk = await this.scorer.score(watch.versionId, rows, watch.state);
        watch = await this.keeper.keep({ watch, chunk });
        if (!watch || Date.now() > turnEnds || this.queues.stopping.aborted) return;
      }
    } catch (error) {
      await this.keeper.rest(deploymentId, error);
    }
  }
}
