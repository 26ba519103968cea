import { BadRequestException, Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../../core/access/actor.ts';
import { toProblem } from '../../../platform/http/problem.ts';
import { MutesService } from '../../mutes/mutes.service.ts';
import { IncidentListeners } from '../records/incident-listeners.ts';
import { type Entry, amend } from '../records/incidents.repository.ts';
import { type IncidentView, viewOf } from '../records/incident-view.ts';
import type { Incident } from '../records/incident.entity.ts';
import { verdictRange } from '../records/reviewed.ts';
import { isShelved } from '../records/severity.ts';
import { IncidentEditor, requireUnchanged } from './incident-editor.ts';
import type {
  BulkInput,
  BulkResult,
  IncidentChanges,
  NoteOnly,
  ShelveInput,
  VerdictInput,
} from './review.schemas.ts';
import { VerdictEffects } from './verdict-effects.ts';
import { type Action, nextState } from '../records/workflow.ts';
import { operatorsOf } from '../../../core/users/operators.repository.ts';

const MAX_SHELF_DAYS = 90;

const NO_VERDICT = {
  verdict: null,
  failureMode: '',
  faultyTags: [],
  verdictFrom: null,
  verdictTo: null,
  effect: '',
  effectJobId: null,
  closedAt: null,
  closedBy: null,
  scope: null,
} satisfies Partial<Incident>;

type Step = (manager: EntityManager, incident: Incident) => Promise<Omit<Entry, 'kind'>>;

@Injectable()
export class ReviewService {
  constructor(
    private readonly database: DataSource,
    private readonly editor: IncidentEditor,
    private readonly effects: VerdictEffects,
    private readonly mutes: MutesService,
    private readonly listeners: IncidentListeners,
  ) {}

  acknowledge(actor: Actor, id: string, { note }: NoteOnly): Promise<IncidentView> {
    return this.move(actor, id, 'acknowledge', async (manager, incident) => {
      if (incident.state === 'closed') await amend(manager, incident, { scopeIsDue: true });
      return { text: note };
    });
  }

  /** Either way, the incident is off the shelf. */
  takeUp(
    actor: Actor,
    id: string,
    action: 'investigate' | 'unshelve',
    { note }: NoteOnly,
  ): Promise<IncidentView> {
    return this.move(actor, id, action, async (manager, incident) => {
      await amend(manager, incident, { shelvedUntil: null, scope: null });
      return { text: note };
    });
  }

  shelve(actor: Actor, id: string, { until, note }: ShelveInput): Promise<IncidentView> {
    return this.move(actor, id, 'shelve', async (manager, incident) => {
      if (!isShelved({ shelvedUntil: until }) || until.getTime() > Date.now() + MAX_SHELF_DAYS * 86_400_000)
        throw new BadRequestException(`until: must lie within the next ${MAX_SHELF_DAYS} days.`);
      await amend(manager, incident, { shelvedUntil: until, scopeIsDue: true });
      return { text: note, details: { until: until.toISOString() } };
    });
  }

  judge(
    actor: Actor,
    id: string,
    action: 'close' | 'change-verdict',
    input: VerdictInput,
  ): Promise<IncidentView> {
    return this.move(actor, id, action, async (manager, incident) => {
      if (action === 'change-verdict')
        await requireUnchanged(manager, incident, input.revision, ['close', 'change-verdict'], 'verdict');
      const previous = incident.verdict;
      await this.effects.undo(manager, incident);
      await amend(manager, incident, {
        ...verdictFields(incident, input),
        closedAt: new Date(),
        closedBy: actor.name,
        shelvedUntil: null,
        scopeIsDue: true,
      });
      const { verdict } = input;
      const started = await this.listeners.tellVerdict(manager, { incident, actor, verdict, previous });
      await amend(manager, incident, {
        effectJobId: started ?? (verdict === previous ? incident.effectJobId : null),
      });
      const effect = await this.effects.apply(manager, actor, incident);
      await amend(manager, incident, { effect });
      if (input.mute) {
        const { reason = `Sensor fault, incident ${incident.number}`, until } = input.mute;
        await this.mutes.addMissing(manager, actor, incident.faultyTags, { reason, until });
      }
      if (action === 'close') await this.listeners.tell(manager, 'closed', incident);
      return {
        text: incident.actionTaken,
        details: { verdict, effect, value: incident.failureMode || undefined },
      };
    });
  }

  reopen(actor: Actor, id: string, { note }: NoteOnly): Promise<IncidentView> {
    return this.move(actor, id, 'reopen', async (manager, incident) => {
      const previous = incident.verdict;
      await this.effects.undo(manager, incident);
      await amend(manager, incident, NO_VERDICT);
      if (previous) await this.listeners.tellVerdict(manager, { incident, actor, verdict: null, previous });
      return { text: note };
    });
  }

  async update(
    actor: Actor,
    id: string,
    { assigneeId, workOrder, revision }: IncidentChanges,
  ): Promise<IncidentView> {
    const { incident } = await this.editor.edit(actor, id, async (manager, incident) => {
      const entries: Entry[] = [];
      if (assigneeId !== undefined && assigneeId !== incident.assigneeId) {
        await requireUnchanged(manager, incident, revision, ['assign'], 'assignee');
        const user = (await operatorsOf(manager, incident.assetId)).find((each) => each.id === assigneeId);
        if (assigneeId && !user)
          throw new BadRequestException('assigneeId: no such user may work on this machine.');
        await amend(manager, incident, { assigneeId });
        entries.push({ kind: 'assign', details: { value: user?.username } });
      }
      if (workOrder !== undefined && workOrder !== incident.workOrder) {
        await requireUnchanged(manager, incident, revision, ['work-order'], 'work order');
        await amend(manager, incident, { workOrder });
        entries.push({ kind: 'work-order', details: { value: workOrder } });
      }
      return entries;
    });
    return viewOf(this.database.manager, actor, incident);
  }

  /** Each incident stands alone: one that is refused holds up no other. */
  async bulk(actor: Actor, input: BulkInput): Promise<BulkResult> {
    const act = this.bulkAction(actor, input);
    const result: BulkResult = { done: [], refused: [] };
    for (const id of new Set(input.ids)) {
      try {
        await act(id);
        result.done.push(id);
      } catch (error) {
        const { status, detail } = toProblem(error);
        if (status === 500) throw error;
        result.refused.push({ id, status, detail });
      }
    }
    return result;
  }

  private bulkAction(
    actor: Actor,
    { action, assigneeId, until, verdict, note }: BulkInput,
  ): (id: string) => Promise<unknown> {
    const needed = <Value>(value: Value | undefined, field: string): Value => {
      if (value === undefined) throw new BadRequestException(`${field}: is needed to ${action}.`);
      return value;
    };
    switch (action) {
      case 'assign': {
        const changes = { assigneeId: needed(assigneeId, 'assigneeId') };
        return (id) => this.update(actor, id, changes);
      }
      case 'shelve': {
        const shelving = { until: needed(until, 'until'), note };
        return (id) => this.shelve(actor, id, shelving);
      }
      case 'close': {
        const closing = { actionTaken: note, ...needed(verdict, 'verdict') };
        return (id) => this.judge(actor, id, action, closing);
      }
      case 'investigate':
      case 'unshelve':
        return (id) => this.takeUp(actor, id, action, { note });
      default:
        return (id) => this[action](actor, id, { note });
    }
  }

  private async move(actor: Actor, id: string, action: Action, step: Step): Promise<IncidentView> {
    const { incident } = await this.editor.edit(actor, id, async (manager, incident) => {
      await amend(manager, incident, {
        state: nextState(incident, action),
        worsened: false,
        acknowledgedAt: incident.acknowledgedAt ?? new Date(),
      });
      return [{ kind: action, ...(await step(manager, incident)) }];
    });
    return viewOf(this.database.manager, actor, incident);
  }
}

function verdictFields(
  incident: Incident,
  { verdict, failureMode = '', actionTaken, tags, from, to }: VerdictInput,
): Partial<Incident> {
  const times = { verdictFrom: from ?? null, verdictTo: to ?? null };
  const range = verdictRange({ ...incident, ...times });
  if (range.from > range.to)
    throw new BadRequestException(`${to ? 'to' : 'from'}: it would end before it begins.`);
  if (to && to.getTime() > Date.now()) throw new BadRequestException('to: must not lie in the future.');
  const leading = incident.contributions.slice(0, 1).map(({ tag }) => tag);
  return {
    verdict,
    ...times,
    failureMode: verdict === 'confirmed-fault' ? failureMode : '',
    faultyTags: verdict === 'sensor-fault' ? [...new Set(tags ?? leading)] : [],
    actionTaken: actionTaken ?? incident.actionTaken,
  };
}
