import { Injectable } from '@nestjs/common';
import type { Level, RunningSeen } from '@prodrome/engine';
import { DAY_MS, isInputError } from '@prodrome/sdk';
import { DataSource } from 'typeorm';
import { renewRecipe } from '../../modelling/models/recipe.ts';
import { BarredRanges } from '../../modelling/versions/barred-ranges.ts';
import { ModelFiles } from '../../modelling/versions/model-files.ts';
import { storeRange, touching } from '../../modelling/versions/ranges.ts';
import { Trainer } from '../../modelling/versions/trainer.ts';
import type { NewVersion } from '../../modelling/versions/version-store.ts';
import type { AnnotatedRange, Lesson, Version } from '../../modelling/versions/version.entity.ts';
import { versionById } from '../../modelling/versions/versions.repository.ts';
import { liveWatchOf } from '../../monitoring/scoring/watches.repository.ts';
import { Compute, ComputeError } from '../../platform/compute/compute.ts';
import learn from '../learning/learn.task.ts';
import { unprovenRanges } from '../policies/unproven-ranges.ts';
import { type Collected, collect } from './collecting.ts';
import { didNotHelp, helped, hours, levelsInWords, pastLimits } from './findings.ts';
import type { NewNormal, Proof } from './new-normal.entity.ts';
import seeRunning from './see-running.task.ts';
import tryLevels from './try-levels.task.ts';

/** Running is enough when it has this many rows, and either half the variety of training or a day. */
const ENOUGH = { rows: 120, variety: 0.5, ms: DAY_MS };
/** What has not helped by then is given up. */
const GIVE_UP_MS = 7 * DAY_MS;
/** An alarm has ended when at most this share of the time is left in alarm, and this share of what was. */
const LEFT = { ofTime: 0.05, ofAlarm: 0.25 };
/** The rest of the running is kept back for the test. */
const LEARNED_SHARE = 2 / 3;
const MIN_WAIT_ROWS = 30;

type Request = Pick<NewNormal, 'modelId' | 'assetId' | 'incidentId' | 'from'>;
type Candidate = Omit<NewVersion, 'id' | 'modelId'>;

export interface Outcome extends Pick<NewNormal, 'status' | 'tryAt' | 'runningMs' | 'finding' | 'proof'> {
  readonly candidate?: Candidate;
}

interface Bench {
  readonly request: Request;
  readonly parent: Version;
  readonly file: Uint8Array;
  readonly watermark: Date;
  readonly collected: Collected;
  /** The first row that is kept back for the test. */
  readonly testFrom: number;
  readonly signal: AbortSignal;
}

interface Try extends Pick<Proof, 'method' | 'levels' | 'after'> {
  readonly make: () => Promise<Candidate>;
}

const shareOf = ({ rows, inAlarm }: RunningSeen): number => (rows > 0 ? inAlarm : 1);

const between = ({ collected: { rows } }: Bench, first: number, last: number): AnnotatedRange =>
  storeRange({ from: new Date(rows.times[first]), to: new Date(rows.times[last]) });

function lessonOf(bench: Bench, levels: readonly Level[]): Lesson {
  const { to } = between(bench, 0, bench.testFrom - 1);
  const reason = `New levels: ${levelsInWords(levels, bench.parent.source.tags)}`;
  return { from: bench.request.from.toISOString(), to, reason, levels };
}

/** Makes a candidate that accepts a new normal, and tests it on running that it has not seen. It stores nothing. */
@Injectable()
export class Teacher {
  constructor(
    private readonly database: DataSource,
    private readonly compute: Compute,
    private readonly files: ModelFiles,
    private readonly barred: BarredRanges,
    private readonly trainer: Trainer,
  ) {}

  /** Null while the model has no live version. */
  async teach(normal: NewNormal, signal: AbortSignal): Promise<Outcome | null> {
    try {
      const bench = await this.setUp(normal, signal);
      return bench && (await this.teachOn(bench, normal.collectMs));
    } catch (error) {
      if (signal.aborted || !(isInputError(error) || error instanceof ComputeError)) throw error;
      const finding = didNotHelp(undefined, error.message);
      return { status: 'no-help', tryAt: null, runningMs: normal.runningMs, finding, proof: null };
    }
  }

  /** The new levels of a version's tags, if they end the alarm. */
  async levelsFor(request: Request, parent: Version, signal: AbortSignal): Promise<Lesson | undefined> {
    const bench = await this.setUp(request, signal, parent);
    const tried = bench && bench.testFrom > 1 && (await this.withLevels(bench));
    return bench && tried && tried.after <= LEFT.ofTime ? lessonOf(bench, tried.levels) : undefined;
  }

  private async setUp(request: Request, signal: AbortSignal, given?: Version): Promise<Bench | null> {
    const { manager } = this.database;
    const watch = await liveWatchOf(manager, request.modelId);
    if (!watch) return null;
    const { watermark, versionId } = watch;
    const parent = given ?? (await versionById(manager, versionId));
    const collected = await collect(manager, request, parent, watermark, signal);
    const testFrom = Math.floor(LEARNED_SHARE * collected.rows.count);
    return { request, parent, watermark, collected, testFrom, signal, file: await this.files.of(parent.id) };
  }

  private async teachOn(bench: Bench, collectMs: number): Promise<Outcome> {
    const { parent, file, watermark, collected, testFrom } = bench;
    const { intervalMs, tags } = parent.source;
    const { goesOn, isFull } = collected;
    const all = testFrom > 1 ? await this.see(bench, file, 0) : { rows: 0, variety: 0, tagsPastLimit: [] };
    const before = all.rows > 0 ? await this.see(bench, file, testFrom) : undefined;
    const runningMs = all.rows * intervalMs;
    const wait = (ms: number, finding: string, proof: Proof | null = null): Outcome => {
      const tryAt = new Date(+watermark + Math.max(ms, MIN_WAIT_ROWS * intervalMs));
      return { status: 'collecting', tryAt, runningMs, finding, proof };
    };
    const end = (finding: string, proof: Proof | null = null, candidate?: Candidate): Outcome => ({
      ...{ status: candidate ? 'proposed' : 'no-help', tryAt: null, runningMs, proof, candidate },
      finding: finding + pastLimits(all.tagsPastLimit),
    });

    // Once the oldest rows drop out, the time since the start stands in for the running.
    const collectedMs = isFull ? +watermark - +bench.request.from : runningMs;
    const neededMs = Math.max(ENOUGH.rows * intervalMs, collectMs);
    const lacksVariety = all.variety < ENOUGH.variety && collectedMs < ENOUGH.ms;
    if (goesOn && (collectedMs < neededMs || all.rows < ENOUGH.rows || !before?.rows))
      return wait(
        neededMs - collectedMs,
        `Collected ${hours(runningMs)} of running, and needs at least ${hours(neededMs)}.`,
      );
    if (goesOn && lacksVariety)
      return wait(
        runningMs / 4,
        `Collected ${hours(runningMs)} of running, and waits for a wider range of load, or a day.`,
      );
    if (!before?.rows) return end(didNotHelp(undefined, 'Its time holds too little running.'));
    if (before.inAlarm === 0) return end('There is nothing to teach: the live version accepts this running.');

    const tested = between(bench, testFrom, collected.rows.count - 1);
    const proofs: Proof[] = [];
    let obstacle = '';
    for (const method of [() => this.withLevels(bench), () => this.retrained(bench)]) {
      const tried = await method().catch((error: unknown) => {
        if (!isInputError(error)) throw error;
        obstacle = `It could not be trained again: ${error.message}`;
      });
      if (!tried) continue;
      const { make, ...result } = tried;
      const proof = { ...result, tested, before: before.inAlarm };
      if (proof.after <= Math.min(LEFT.ofTime, LEFT.ofAlarm * proof.before))
        return end(helped(proof, tags), proof, await make());
      proofs.push(proof);
    }
    const best = proofs.sort((a, b) => a.after - b.after).at(0);
    return goesOn && collectedMs < GIVE_UP_MS
      ? wait(collectedMs / 2, `${didNotHelp(best, obstacle)} It is tried again as more running comes.`, best)
      : end(didNotHelp(best, obstacle), best);
  }

  private see({ collected, signal }: Bench, file: Uint8Array, from: number): Promise<RunningSeen> {
    return this.compute.run(seeRunning, { ...collected, file, from }, { signal });
  }

  /** Not for a machine that has gone back to its old levels, which would then alarm. */
  private async withLevels(bench: Bench): Promise<Try | undefined> {
    const { parent, file, collected, testFrom, signal } = bench;
    if (!collected.goesOn) return undefined;
    const { levels, after, sensitivity } = await this.compute.run(
      tryLevels,
      { ...collected, file, testFrom },
      { signal },
    );
    if (levels.length === 0) return undefined;
    const { id: parentId, recipe, source, ranges, exclusions, fingerprint } = parent;
    const known = sensitivity ?? parent.report.sensitivity;
    const make = async (): Promise<Candidate> => ({
      ...{ parentId, origin: 'new-normal', recipe, source, ranges, exclusions },
      learned: [...parent.learned, lessonOf(bench, levels)],
      ...(await this.compute.run(
        learn,
        { file, fingerprint, levels, accepted: [], sensitivity: { known } },
        { signal },
      )),
    });
    return { method: 'levels', levels, after: shareOf(after), make };
  }

  /** A new way of running is added to the old. After an overhaul, or once levels have moved, the old is past. */
  private async retrained(bench: Bench): Promise<Try> {
    const { request, parent, testFrom, signal } = bench;
    const { manager } = this.database;
    const { recipe, source } = await renewRecipe(manager, parent);
    const keepsOld = request.incidentId !== null && !parent.learned.some(({ levels }) => levels);
    const ranges = [...(keepsOld ? parent.ranges : []), between(bench, 0, testFrom - 1)];
    const unfit = request.incidentId
      ? await unprovenRanges(manager, this.barred, parent)
      : await this.barred.of(manager, parent);
    const exclusions = touching([...parent.exclusions.filter(({ reason }) => !reason), ...unfit], ranges);
    const plan = { recipe, source, ranges, exclusions };
    const trained = await this.trainer.train(plan, { signal, progress: () => undefined });
    const after = shareOf(await this.see(bench, trained.file, testFrom));
    const make = (): Promise<Candidate> =>
      Promise.resolve({ ...plan, ...trained, parentId: parent.id, origin: 'retraining' });
    return { method: 'retraining', levels: [], after, make };
  }
}
