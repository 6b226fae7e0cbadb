package org.iterum.core.affine;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** Follows the separation of two nearby orbits that take the same random maps. */
final class Stretch {
  /** Stands for the logarithm of zero. */
  private static final double COLLAPSE = -700;

  private final List<MapTable> stages;
  private final SplittableRandom random;
  private double[] direction;
  private int step;

  Stretch(List<List<Cell>> stages, long seed) {
    UnaryOperator<Cell> linear = cell -> new Cell(cell.map().linearPart(), cell.weight(), 1);
    this.stages =
        stages.stream().map(cells -> new MapTable(cells.stream().map(linear).toList())).toList();
    random = new SplittableRandom(seed);
    direction = randomDirection();
  }

  private double[] randomDirection() {
    return new ArrayRealVector(random.doubles(stages.get(0).dimension(), -1, 1).toArray())
        .unitVector()
        .toArray();
  }

  /** Forgets the direction reached. */
  void restart() {
    direction = randomDirection();
  }

  /** Takes a step, and returns the logarithm of the factor by which the separation grew. */
  double next() {
    MapTable table = stages.get(step++ % stages.size());
    RealVector image =
        new ArrayRealVector(
            table.map(table.choose(random.nextLong() >>> 1)).apply(direction), false);
    double largest = image.getLInfNorm();
    if (largest == 0) {
      restart();
      return COLLAPSE;
    }
    double length = image.mapDivideToSelf(largest).getNorm();
    direction = image.mapDivideToSelf(length).toArray();
    return StrictMath.log(largest) + StrictMath.log(length);
  }
}
