/** The paper gives no θ. Its figures imply that the worst healthy window has about this similarity. */
const WORST_HEALTHY_SIMILARITY = 0.95;

/** s = 1 - δ/θ, clipped to [0, 1]. */
export function similarity(deviation: number, worstHealthy: number): number {
  return Math.max(0, 1 - (deviation * (1 - WORST_HEALTHY_SIMILARITY)) / worstHealthy);
}

/** The similarity under which the published rule warns. */
export function similarityLimit(warningCoefficient: number): number {
  return warningCoefficient * WORST_HEALTHY_SIMILARITY;
}

/** The deviation at the similarity limit, as a multiple of the worst healthy deviation. */
export function deviationFactor(warningCoefficient: number): number {
  return (1 - similarityLimit(warningCoefficient)) / (1 - WORST_HEALTHY_SIMILARITY);
}
