/**
 * Optimistic narrow lanes (Farrar 2007): work is tried in the fastest lanes that may hold it, and whatever left their
 * range is done again in the next. `attempt` gives back that part of the work. The result is what no lanes could do.
 */
export function widening<Tier, Work>(
  tiers: readonly Tier[],
  work: readonly Work[],
  attempt: (tier: Tier, work: readonly Work[]) => readonly Work[],
): readonly Work[] {
  return tiers.reduce((left, tier) => (left.length > 0 ? attempt(tier, left) : left), work);
}
