import { Core1797800000000 } from './1797800000000-core.ts';
import { Governance1797800100000 } from './1797800100000-governance.ts';
import { Review1797800300000 } from './1797800300000-review.ts';
import { ImportDrafts1797800600000 } from './1797800600000-import-drafts.ts';
import { LiveData1797800700000 } from './1797800700000-live-data.ts';
import { Connectors1797800850000 } from './1797800850000-connectors.ts';
import { Operations1797800900000 } from './1797800900000-operations.ts';
import { UndoAndFormerNames1797802000000 } from './1797802000000-undo-and-former-names.ts';
import { PackedUploads1797802100000 } from './1797802100000-packed-uploads.ts';
import { AuthorsAndPins1797804000000 } from './1797804000000-authors-and-pins.ts';
import { QualityScheme1797804100000 } from './1797804100000-quality-scheme.ts';
import { Problems1797805000000 } from './1797805000000-problems.ts';
import { NewNormals1797805100000 } from './1797805100000-new-normals.ts';
import { CriticalityAndMutes1797806000000 } from './1797806000000-criticality-and-mutes.ts';
import { BundledMessages1797806100000 } from './1797806100000-bundled-messages.ts';
import { BlindSpells1797806200000 } from './1797806200000-blind-spells.ts';
import { CompressedTags1797807000000 } from './1797807000000-compressed-tags.ts';
import { HistoryCursors1797807010000 } from './1797807010000-history-cursors.ts';
import { SignalsAndLimits1797808000000 } from './1797808000000-signals-and-limits.ts';
import { FailureLog1797808200000 } from './1797808200000-failure-log.ts';
import { Rehearsals1797808210000 } from './1797808210000-rehearsals.ts';
import { PackedScores1797809000000 } from './1797809000000-packed-scores.ts';
import { Storage1797809200000 } from './1797809200000-storage.ts';
import { IncidentSearch1797809210000 } from './1797809210000-incident-search.ts';

/** They run in the order of the number that ends each name. A released one is never edited. */
export const migrations = [
  Core1797800000000,
  Governance1797800100000,
  Review1797800300000,
  ImportDrafts1797800600000,
  LiveData1797800700000,
  Connectors1797800850000,
  Operations1797800900000,
  UndoAndFormerNames1797802000000,
  PackedUploads1797802100000,
  AuthorsAndPins1797804000000,
  QualityScheme1797804100000,
  Problems1797805000000,
  NewNormals1797805100000,
  CriticalityAndMutes1797806000000,
  BundledMessages1797806100000,
  BlindSpells1797806200000,
  CompressedTags1797807000000,
  HistoryCursors1797807010000,
  SignalsAndLimits1797808000000,
  FailureLog1797808200000,
  Rehearsals1797808210000,
  PackedScores1797809000000,
  Storage1797809200000,
  IncidentSearch1797809210000,
];
