package org.iterum.surfaces.graph;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.iterum.core.affine.RoundedMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;

/**
 * Proves that formulas make a rough surface; however large their slopes, it may be smooth.
 *
 * <p>Let the Ψᵢ have the Lipschitz constant L in the point. Let a cell shrink distances by ρ or
 * more, and have |∂Ψᵢ/∂z| ≥ σ > ρ. Take two points of the graph, a distance d and a height h apart.
 * If K ≥ L/(σ − ρ), their images have h′ − Kd′ ≥ σ(h − Kd). So one pair that is steeper than K
 * makes the heights in every word of such cells vary by a fixed multiple of the product of their σ.
 */
final class SteepPairs {
  private static final int WALKS = 64;

  /** After so many halvings, doubles no longer tell two points apart. */
  private static final int STEPS = 50;

  private SteepPairs() {}

  /**
   * Returns σ for the cells to which that applies, and 0 for the others.
   *
   * @param corners the heights at the corners of the whole, of a continuous surface
   */
  static double[] roughening(
      SimplexGraph graph, CompiledMaps formulas, List<Scalar> corners, double lipschitz) {
    List<RoundedMap> maps = graph.partition().maps().stream().map(RoundedMap::of).toList();
    SplittableRandom random = new SplittableRandom(0);
    double steepest = 0;
    for (int walk = 0; walk < WALKS; walk++) {
      Budget.checkInterrupt();
      Interval[][] pair = {corner(corners, walk % 3), corner(corners, (walk + 1) % 3)};
      for (int step = 0; step < STEPS; step++) {
        int cell = random.nextInt(maps.size());
        for (int k = 0; k < 2; k++) {
          Interval[] image = maps.get(cell).apply(pair[k][0], pair[k][1]);
          pair[k] = new Interval[] {image[0], image[1], formulas.enclose(cell, pair[k])};
        }
        Interval distance = pair[0][0].subtract(pair[1][0]).hypot(pair[0][1].subtract(pair[1][1]));
        steepest =
            Math.max(steepest, pair[0][2].subtract(pair[1][2]).abs().divide(distance).lower());
      }
    }
    Interval slope = Interval.of(steepest);
    return IntStream.range(0, maps.size())
        .mapToDouble(
            cell -> {
              Interval gain = graph.slope(cell).subtract(Interval.of(maps.get(cell).norm()));
              return slope.multiply(gain).lower() > lipschitz ? graph.slope(cell).lower() : 0;
            })
        .toArray();
  }

  private static Interval[] corner(List<Scalar> heights, int k) {
    return new Interval[] {
      Interval.of(k == 1 ? 1 : 0), Interval.of(k == 2 ? 1 : 0), heights.get(k).toInterval()
    };
  }
}
