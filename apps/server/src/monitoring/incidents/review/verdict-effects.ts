import { BadRequestException, Injectable, type OnModuleInit } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../../core/access/actor.ts';
import { findTags } from '../../../data/tags/find-tags.ts';
import { BarredRanges } from '../../../modelling/versions/barred-ranges.ts';
import type { Incident } from '../records/incident.entity.ts';
import { faultRanges } from '../records/reviewed.ts';
import { versionFacts } from '../records/version-facts.ts';
import { versionField } from '../../../modelling/versions/versions.repository.ts';
import { SensorMarks } from './sensor-marks.ts';
import { falseAlarmCounts } from '../records/incidents.repository.ts';

/**
 * What each verdict does. Barred time and false alarms are read from the verdicts themselves, so need no undoing.
 * Memory updates listen for "new normal" through `IncidentListeners.onVerdict`.
 */
@Injectable()
export class VerdictEffects implements OnModuleInit {
  constructor(
    private readonly barred: BarredRanges,
    private readonly marks: SensorMarks,
  ) {}

  onModuleInit(): void {
    this.barred.add((manager, { assetId }) => faultRanges(manager, assetId));
  }

  /** Call once the verdict is stored. Returns what it did, in words. */
  async apply(manager: EntityManager, actor: Actor, incident: Incident): Promise<string> {
    switch (incident.verdict) {
      case 'confirmed-fault':
        return "It is a backtest case, and this machine's models will not learn from it or from the time just before.";
      case 'new-normal':
        return incident.effectJobId
          ? 'The model is taught this as healthy, in a candidate version that goes through approval.'
          : 'The model has no live version to update. Add this time to the healthy ranges when you next train it.';
      case 'sensor-fault':
        return this.markSensors(manager, actor, incident);
      case 'false-alarm':
        return countFalseAlarm(manager, incident);
      default:
        return 'Its time is kept out of memory updates, and counts neither for nor against the model.';
    }
  }

  /** Call while the verdict is still stored. */
  async undo(manager: EntityManager, incident: Incident): Promise<void> {
    if (incident.verdict === 'sensor-fault') await this.marks.lift(manager, incident);
  }

  private async markSensors(manager: EntityManager, actor: Actor, incident: Incident): Promise<string> {
    const { faultyTags, versionId, contributions, endedAt, verdictTo } = incident;
    const known = [...(await versionFacts(manager, versionId)).tags, ...contributions];
    const labels = faultyTags.map((name) => {
      const found = known.find(({ tag }) => tag === name);
      if (!found) throw new BadRequestException(`tags: this incident's model does not read "${name}".`);
      return found.label;
    });
    if (labels.length === 0) throw new BadRequestException('tags: name the sensor that is at fault.');
    const tags = await findTags(manager, actor, 'operate', faultyTags);
    const count = await this.marks.add(
      manager,
      incident,
      tags.map(({ id }) => id),
    );
    const marked = `${count.toLocaleString('en')} ${count === 1 ? 'sample' : 'samples'} of ${labels.join(', ')}`;
    const more = endedAt || verdictTo ? '' : ' More will be, for as long as the alarm holds.';
    return `${marked} ${count === 1 ? 'was' : 'were'} marked as bad.${more} Reopening gives their values back.`;
  }
}

async function countFalseAlarm(manager: EntityManager, { versionId }: Incident): Promise<string> {
  const number = await versionField(manager, versionId, 'number');
  const count = (await falseAlarmCounts(manager, [versionId])).get(versionId);
  return `It counts against version ${number}, as its ${count === 1 ? 'first false alarm' : `false alarm number ${count}`}.`;
}
