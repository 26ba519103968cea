import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../../core/access/actor.ts';
import type { Incident, Verdict } from './incident.entity.ts';

const OLD_AFTER_MS = 3_600_000;

export interface IncidentChange {
  /**
   * `opened` and `returned-to-normal` come once in an incident's life. `escalated` comes once when a warning becomes
   * an alarm, and once each time that it gets worse after being shelved or closed. `closed` comes once a closing.
   */
  readonly kind: 'opened' | 'escalated' | 'returned-to-normal' | 'closed';
  readonly incident: Incident;
  /** Scoring found this in history: the alarm ended over an hour ago. */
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

  async tell(manager: EntityManager, kind: IncidentChange['kind'], incident: Incident): Promise<void> {
    const { endedAt } = incident;
    const isOld = kind !== 'closed' && endedAt !== null && Date.now() - endedAt.getTime() > OLD_AFTER_MS;
    for (const listener of this.changeListeners) await listener(manager, { kind, incident, isOld });
  }

  async tellVerdict(manager: EntityManager, change: VerdictChange): Promise<string | null> {
    let jobId: string | null = null;
    for (const listener of this.verdictListeners) jobId = (await listener(manager, change))?.id ?? jobId;
    return jobId;
  }
}
