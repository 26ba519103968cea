import { Injectable } from '@nestjs/common';
import type { Interruption } from '@prodrome/engine';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../../core/access/actor.ts';
import type { Incident, Verdict } from './incident.entity.ts';

const OLD_AFTER_MS = 3_600_000;

export interface IncidentChange {
  /**
   * `escalated`: a warning became an alarm, a tag passed its engineering limit, or it got worse after being shelved
   * or closed. `recurred`: it is in alarm again after `returned-to-normal`. `interrupted`: it can no longer be judged.
   */
  readonly kind: 'opened' | 'escalated' | 'recurred' | 'interrupted' | 'returned-to-normal' | 'closed';
  readonly incident: Incident;
  /** Of an interruption. */
  readonly cause?: Interruption;
  /** When the interruption began, or the return to normal was certain, by the data. */
  readonly at?: Date | null;
  /** Scoring found this in history: the alarm has ended, and the news is over an hour old. */
  readonly isOld: boolean;
}

/** A verdict was given, changed, or withdrawn by reopening. */
export interface VerdictChange {
  readonly incident: Incident;
  readonly actor: Actor;
  readonly verdict: Verdict | null;
  readonly previous: Verdict | null;
}

type ChangeListener = (manager: EntityManager, change: IncidentChange) => Promise<void>;
/** Returns the job that it added to act on the verdict, if any. */
type VerdictListener = (manager: EntityManager, change: VerdictChange) => Promise<{ id: string } | undefined>;

/** Listeners run in the transaction that makes the change, so what they store is stored exactly once. */
@Injectable()
export class IncidentListeners {
  private readonly changeListeners: ChangeListener[] = [];
  private readonly verdictListeners: VerdictListener[] = [];

  onChange(listener: ChangeListener): void {
    this.changeListeners.push(listener);
  }

  onVerdict(listener: VerdictListener): void {
    this.verdictListeners.push(listener);
  }

  /** A harmless change calls nobody. */
  async tell(
    manager: EntityManager,
    kind: IncidentChange['kind'],
    incident: Incident,
    details: Pick<IncidentChange, 'cause' | 'at'> = {},
  ): Promise<void> {
    if (incident.kind === 'change') return;
    const { endedAt } = incident;
    const isOld =
      kind !== 'closed' && endedAt !== null && Date.now() - +(details.at ?? endedAt) > OLD_AFTER_MS;
    for (const listener of this.changeListeners)
      await listener(manager, { kind, incident, isOld, ...details });
  }

  async tellVerdict(manager: EntityManager, change: VerdictChange): Promise<string | null> {
    let jobId: string | null = null;
    for (const listener of this.verdictListeners) jobId = (await listener(manager, change))?.id ?? jobId;
    return jobId;
  }
}
