import type { EntityManager } from 'typeorm';
import type { z } from 'zod';
import type { Actor } from '../access/actor.ts';
import type { Job } from './job.entity.ts';
import type { Lane } from './queues.ts';

export interface JobKind<Input extends object> {
  readonly name: string;
  readonly lane: Exclude<Lane, 'scoring'>;
  /** Reads the input back from its stored JSON. */
  readonly input: z.ZodType<Input>;
  /** It keeps what it has done as it goes, and may take days. So it has no time limit. */
  readonly isResumable?: boolean;
}

export interface JobContext {
  readonly job: Job;
  /** Whoever asked for the job, with the permissions that they had then. */
  readonly actor: Actor;
  /** Aborts when the job is cancelled, runs out of time or its worker stops. */
  readonly signal: AbortSignal;
  /** The share done, from 0 to 1. */
  progress(fraction: number): void;
  /**
   * Stores the job's effects and its success in one transaction, which is what makes running it twice harmless.
   * The callback's value becomes the job's result. A handler ends with this.
   */
  commit(store: (manager: EntityManager) => Promise<object>): Promise<void>;
}

export type JobHandler<Input> = (input: Input, context: JobContext) => Promise<void>;
