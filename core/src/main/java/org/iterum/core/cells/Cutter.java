package org.iterum.core.cells;

import java.util.IdentityHashMap;
import java.util.List;
import org.iterum.core.number.Budget;

/** Cuts parts at a budget's expense, for a search that comes back to them. It serves one thread. */
public final class Cutter {
  /** Parts are kept until they fill about 100 MB; later ones are made again when asked for. */
  private static final int MOST_KEPT = 400_000;

  private final Budget budget;
  private final IdentityHashMap<Part, List<Part>> known = new IdentityHashMap<>();
  private int kept;

  /** Takes the budget that pays for each part that is made. */
  public Cutter(Budget budget) {
    this.budget = budget;
  }

  /** Returns {@link Part#parts}. */
  public List<Part> parts(Part whole) {
    List<Part> parts = known.get(whole);
    if (parts == null) {
      parts = whole.parts();
      budget.record(parts.isEmpty() ? 0 : parts.size() * parts.get(0).cost());
      if (kept < MOST_KEPT && !parts.isEmpty()) {
        kept += parts.size();
        known.put(whole, parts);
      }
    }
    return parts;
  }
}
