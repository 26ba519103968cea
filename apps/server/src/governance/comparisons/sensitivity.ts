import type { SensitivityReport, TagSensitivity } from '@prodrome/engine';
import { median } from '@prodrome/numerics';
import type { RowSource } from '../../data/timeseries/aligned-rows.ts';
import type { Flag, SensitivityChange } from './comparisons.schemas.ts';

/** How much larger a change must be before a version counts as less sensitive. One tag's figure is the noisier. */
const CLEARLY_WORSE = { oneTag: 3, typicalTag: 1.5 };
const MOST_NAMED = 3;

/** The geometric mean of the smallest steps up and down. */
function smallestStep(measured: TagSensitivity | undefined): number | null {
  const steps = [measured?.stepUp, measured?.stepDown].flatMap((step) =>
    step ? [Math.abs(step.change)] : [],
  );
  return steps.length > 0 ? steps.reduce((product, step) => product * step) ** (1 / steps.length) : null;
}

const ratioOf = ({ baseline, candidate }: Pick<SensitivityChange, 'baseline' | 'candidate'>): number =>
  baseline === null ? 1 : (candidate ?? Number.MAX_VALUE) / baseline;

/** Empty unless both were measured. */
export function compareSensitivity(
  before: SensitivityReport | null | undefined,
  after: SensitivityReport | null,
  sources: RowSource['tags'],
): SensitivityChange[] {
  if (!before || !after) return [];
  return [...new Set([...before.tags, ...after.tags].map(({ tag }) => tag))].map((tag) => {
    const [baseline, candidate] = [before, after].map(({ tags }) =>
      smallestStep(tags.find((each) => each.tag === tag)),
    );
    const unit = sources.find(({ name }) => name === tag)?.unit ?? '';
    return {
      tag,
      unit,
      baseline,
      candidate,
      isWorse: ratioOf({ baseline, candidate }) >= CLEARLY_WORSE.oneTag,
    };
  });
}

export function sensitivityFlags(changes: readonly SensitivityChange[], baselineName: string): Flag[] {
  const flag = (message: string): Flag[] => [{ kind: 'less-sensitive', message }];
  const worse = changes.filter(({ isWorse }) => isWorse).map(({ tag }) => tag);
  if (worse.length > 0) {
    const more = worse.length > MOST_NAMED ? ` and ${worse.length - MOST_NAMED} more` : '';
    return flag(
      `A change in ${worse.slice(0, MOST_NAMED).join(', ')}${more} must be at least ${CLEARLY_WORSE.oneTag} times as large as for ${baselineName} before it alarms, if it alarms at all.`,
    );
  }
  const ratios = changes.filter(({ baseline }) => baseline !== null).map(ratioOf);
  const typical = ratios.length > 0 ? median(ratios) : 1;
  if (typical < CLEARLY_WORSE.typicalTag) return [];
  return flag(
    `A change in a typical tag must be ${typical.toFixed(1)} times as large as for ${baselineName} before it alarms.`,
  );
}
