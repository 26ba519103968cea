import type { UnitScale } from '../common/unit-scale.ts';
import type { Band } from './band.ts';
import type { Layout } from './layout.ts';
import type { SvrParams } from './params.ts';
import type { Regression } from './regression.ts';
import type { Search } from './search.ts';

/** The performance model of one target. */
export interface TargetModel extends Layout {
  readonly name: string;
  readonly search: Search;
  readonly regression: Regression;
  readonly band: Band;
}

export interface SvrModel {
  readonly limitRule: SvrParams['limitRule'];
  readonly neighbours: number;
  readonly maxRows: number;
  readonly scale: UnitScale;
  readonly targets: TargetModel[];
}
