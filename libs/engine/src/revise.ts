import { gatherRows } from '@prodrome/numerics';
import type { Detector, Rows } from '@prodrome/sdk';
import { calibrateScores } from './calibrate/calibrate.ts';
import { expectedFalseAlarms } from './calibrate/false-alarms.ts';
import { checkedScore } from './detector-calls.ts';
import type { ScoringModel, TagProfile, TrainedModel } from './model.ts';
import { spread } from './prepare/peers.ts';
import { describeTags } from './report.ts';
import { usableRows } from './score/usable-rows.ts';
import { sensitivityReport } from './trials/sensitivity.ts';

const MAX_NEW_ANCHORS = 50;

export interface Revision {
  /** The detector's new fitted data. */
  readonly fitted: unknown;
  /** The z-scored rows that it has learned, row-major. The trained range widens to hold them. */
  readonly added: Float64Array;
  /** Healthy rows that it has not learned, on which to set the limit and measure anew. Without them all that stays. */
  readonly healthy?: Rows;
}

function widenProfiles({ profiles, scaling }: ScoringModel, added: Float64Array): TagProfile[] {
  const { columns, means, deviations } = scaling;
  const widened = profiles.map((profile) => ({ ...profile }));
  added.forEach((z, index) => {
    const column = index % columns.length;
    const profile = widened[columns[column]];
    const value = means[column] + z * deviations[column];
    profile.min = Math.min(profile.min, value);
    profile.max = Math.max(profile.max, value);
  });
  return widened;
}

/** The model after its detector has learned new rows. The scaling stays, so old and new rows compare. */
export function recalibrateModel(
  detector: Detector,
  model: TrainedModel,
  { fitted, added, healthy }: Revision,
): TrainedModel {
  const width = model.scaling.columns.length;
  const newAnchors = gatherRows(added, width, spread(added.length / width, MAX_NEW_ANCHORS));
  const widened = {
    ...model,
    fitted,
    profiles: widenProfiles(model, added),
    peers: { ...model.peers, anchors: Float64Array.from([...model.peers.anchors, ...newAnchors]) },
  };
  if (!healthy) return { ...widened, report: { ...model.report, tags: describeTags(widened) } };

  const { rows } = usableRows(widened, healthy);
  const calibration = calibrateScores(detector, widened, rows, checkedScore(detector, fitted, rows));
  const { limit, usualScore, residuals } = calibration;
  const revised = { ...widened, limit, usualScore, residuals };
  const report = {
    ...model.report,
    tags: describeTags(revised),
    falseAlarms: expectedFalseAlarms(revised, rows, calibration),
    sensitivity: model.report.sensitivity && sensitivityReport(detector, revised, healthy),
  };
  return { ...revised, report };
}
