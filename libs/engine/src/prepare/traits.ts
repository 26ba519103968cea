import type { TagTraits } from '@prodrome/sdk';
import type { TagProfile } from '../model.ts';
import type { ModelSettings } from '../settings.ts';
import { findContextTags, type FoundContext } from './context.ts';
import { labelOf, suggestHarmfulDirection, type TagLabels } from './tag-names.ts';
import type { TrainingRows } from './training-rows.ts';

export interface Traits {
  readonly profiles: TagProfile[];
  readonly foundContext: FoundContext[];
  /** For each of the detector's columns. */
  readonly traits: TagTraits[];
}

/** For a detector that judges tags: which are context, and which way each of the others does harm. */
export function chooseTraits(
  { rows, given, profiles: plain, scaling }: TrainingRows,
  settings: ModelSettings,
  labels: TagLabels,
  notice: (text: string) => void,
): Traits {
  const foundContext =
    settings.findContext && settings.contextTags.length === 0 ? findContextTags(rows, labels) : [];
  const isFound = (tag: string): boolean => foundContext.some((found) => found.tag === tag);
  const profiles = plain.map((profile, position): TagProfile => {
    const tag = given.tags[position];
    if (profile.role !== 'watched') return profile;
    if (isFound(tag)) return { ...profile, role: 'context', isFound: true };
    const chosen = settings.harmfulDirections.findLast((each) => each.tag === tag);
    return { ...profile, harmful: chosen?.direction ?? suggestHarmfulDirection(tag, labelOf(labels, tag)) };
  });
  if (foundContext.length > 0) {
    const names = foundContext.map(({ tag, kind }) => `${tag} (${kind})`).join(', ');
    notice(
      `No context tags were named, so these were taken, since the other tags follow them: ${names}. Name the right ones if they are not.`,
    );
  }
  const traits = scaling.columns.map((position, column) => ({
    harmful: profiles[position].harmful ?? 'both',
    resolution: (profiles[position].resolution ?? 0) / scaling.deviations[column],
    isFound: isFound(scaling.tags[column]),
  }));
  return { profiles, foundContext, traits };
}
