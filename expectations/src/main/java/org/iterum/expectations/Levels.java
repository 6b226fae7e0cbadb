package org.iterum.expectations;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.cells.Divisible;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.cubature.IntegrandSurvey;

/** The means of a function over one point in each cell of a depth. An instance serves one run. */
interface Levels {
  /** Returns a source of levels, if the system is affine or has bounded cells. */
  static Optional<Supplier<Levels>> of(
      Sampleable system, Integrand function, Optional<List<Scalar>> start) {
    if (system instanceof StagedAffine affine) {
      start.ifPresent(point -> Integrand.requirePoint("start", point, system.dimension()));
      return Optional.of(() -> new AffineLevels(affine, function, start));
    }
    Optional<Divisible> cells = IntegrandSurvey.boundedCells(system);
    if (cells.isPresent() && start.isPresent()) {
      throw InvalidInputException.at("start", "start needs an affine system; remove it");
    }
    return cells.map(known -> () -> new CellLevels(known, function));
  }

  /** Returns the number of terms of a depth, as far as it is known. */
  double points(int depth);

  /** Returns the nominal microseconds of the next depth; infinite if there is no room for it. */
  double cost(int depth);

  /** Returns the mean of a depth. They are asked for in turn, from 0. */
  LevelSum.Total sum(int depth, Budget budget, Context context);

  /** Returns the mean factor by which a cut shrinks the cells. */
  double shrinkage();

  /**
   * Returns the factors by which the leading errors of a smooth function fall, if any are known.
   */
  default List<Double> knownRatios() {
    return List.of();
  }
}
