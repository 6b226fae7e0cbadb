package org.iterum.measures.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.iterum.api.LimitExceededException;
import org.iterum.core.number.Halving;
import org.iterum.measures.ramp.LinearCells;
import org.iterum.measures.ramp.LinearCells.Copy;

/**
 * A point of a self-similar measure, kept as its address. An interval is measured inside the
 * smallest island that holds all of its mass, so doubles suffice at any scale.
 */
final class AddressSite implements Site {
  /** The address goes on until its island is e to the minus this of the least radius. */
  private static final int EXTRA_SCALE = 36;

  /** Each map of an address, and of a point looked up, takes a step; more would take hours. */
  private static final int MAX_DEPTH = 100_000;

  /** The nominal microseconds of one generation, and what each map adds to that. */
  private static final double STEP_COST = 0.02;

  private static final double MAP_COST = 0.0005;

  private final LinearCells cells;

  /** By generation: the point's place in its island, and that island's signed length and mass. */
  private final double[] places;

  private final double[] lengths;
  private final double[] masses;

  /** By generation: the distance to the nearest other island. */
  private final double[] clearances;

  /** Takes the point at which the ramp has a level; digits that a double cannot hold are random. */
  AddressSite(
      LinearCells cells, double length, double level, double leastRadius, SplittableRandom random) {
    this.cells = cells;
    List<Copy> copies = cells.copies();
    List<Integer> address = new ArrayList<>();
    double rest = level;
    double magnified = 1;
    int used = 0;
    for (double scale = Math.log(length / leastRadius); scale > -EXTRA_SCALE; ) {
      if (address.size() == MAX_DEPTH) {
        throw new LimitExceededException(
            "a point's address needs more than "
                + MAX_DEPTH
                + " maps, because they contract too little; use the analysis density");
      }
      rest = magnified > 1e9 ? random.nextDouble() : rest;
      double sought = rest;
      int k = Halving.first(1, copies.size(), next -> copies.get(next).before() > sought) - 1;
      Copy copy = copies.get(k);
      rest = copy.turned(Math.min(1, (rest - copy.before()) / copy.mass()));
      magnified /= copy.mass();
      used += scale > 0 ? 1 : 0;
      scale += Math.log(copy.length());
      address.add(k);
    }
    double[] all = new double[address.size() + 1];
    all[address.size()] = 0.5;
    for (int n = address.size() - 1; n >= 0; n--) {
      Copy copy = copies.get(address.get(n));
      all[n] = copy.start() + copy.length() * copy.turned(all[n + 1]);
    }
    places = Arrays.copyOf(all, used + 1);
    lengths = new double[used + 1];
    masses = new double[used + 1];
    clearances = new double[used + 1];
    lengths[0] = length;
    masses[0] = 1;
    clearances[0] = Double.POSITIVE_INFINITY;
    for (int n = 0; n < used; n++) {
      int k = address.get(n);
      Copy copy = copies.get(k);
      double left =
          k == 0
              ? Double.POSITIVE_INFINITY
              : places[n] - copies.get(k - 1).start() - copies.get(k - 1).length();
      double right =
          k == copies.size() - 1 ? Double.POSITIVE_INFINITY : copies.get(k + 1).start() - places[n];
      clearances[n + 1] = Math.min(clearances[n], Math.abs(lengths[n]) * Math.min(left, right));
      lengths[n + 1] = lengths[n] * (copy.reverses() ? -copy.length() : copy.length());
      masses[n + 1] = masses[n] * copy.mass();
    }
  }

  /** Returns the nominal microseconds of drawing a point, and of so many of its masses. */
  static double cost(LinearCells cells, double length, double leastRadius, int lookups) {
    double depth =
        (Math.max(0, Math.log(length / leastRadius)) + EXTRA_SCALE) / cells.meanContraction();
    return (STEP_COST + MAP_COST * cells.copies().size())
        * (Math.min(MAX_DEPTH, depth) + lookups * (1 + 2 * cells.meanSteps()));
  }

  @Override
  public double mass(double back, double ahead) {
    double radius = Math.max(back, ahead);
    int n = Halving.first(1, clearances.length, next -> clearances[next] <= radius) - 1;
    double from = places[n] - back / lengths[n];
    double to = places[n] + ahead / lengths[n];
    double share = Math.abs(cells.ramp(to, 1e-7) - cells.ramp(from, 1e-7));
    return masses[n]
        * (share > 1e-2 ? share : Math.abs(cells.ramp(to, 1e-16) - cells.ramp(from, 1e-16)));
  }
}
