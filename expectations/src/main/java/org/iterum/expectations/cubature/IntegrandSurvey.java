package org.iterum.expectations.cubature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Divisible;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.expression.FeatureFinder;
import org.iterum.core.expression.Features;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.Sampleable;
import org.jspecify.annotations.Nullable;

/**
 * What the enclosures of a function on the cells of a measure tell about its mean, whatever the
 * method: whether it diverges, and how much of it no nodes show. An instance serves one thread.
 */
public final class IntegrandSurvey {
  /** Why a result has no error bar, if {@link #beyondDoubles} is infinite. */
  public static final String TOO_SINGULAR =
      "much of the integral lies closer to a singularity than double precision resolves";

  /** A root or singularity within this share of a cell's size from its edge lies on the edge. */
  private static final double EDGE = 1e-12;

  /** The means of successive depths together follow about as much as a rule of this degree. */
  private static final int DEGREE_OF_DEPTHS = 7;

  /** One point can be off by half the width of a kink, which is ten times what that rule can. */
  private static final double ONE_POINT_EXCESS = 10;

  /** The most of the budget that following the singularities may take. */
  private static final double DESCENT_SHARE = 0.4;

  /** Code may do anything on any box. */
  private static final Features UNKNOWN =
      new Features(
          new Enclosure(Interval.ALL, Interval.ZERO, Enclosure.Regularity.BROKEN),
          Double.NaN,
          0,
          0,
          0,
          true,
          0);

  final Integrand function;
  private final CellTree tree;
  private final boolean isContinuous;

  /** None for code. */
  private final @Nullable FeatureFinder finder;

  private Singularities singularities = Singularities.NONE;
  private boolean isCutShort;

  private IntegrandSurvey(CellTree tree, Integrand function) {
    this.tree = tree;
    this.function = function;
    isContinuous = function.isContinuous();
    finder =
        function.isOpaque()
            ? null
            : new FeatureFinder(function.expression(), function::index, function.dimension());
  }

  /** Returns a system, if its measure is bounded and can be cut into cells. */
  public static Optional<Divisible> boundedCells(Sampleable system) {
    return system instanceof Divisible cells && system.hasMoments(Double.POSITIVE_INFINITY)
        ? Optional.of(cells)
        : Optional.empty();
  }

  /**
   * Returns the survey, if the measure has cells and a box is found around them.
   *
   * @throws NoResultException if the integral diverges
   */
  public static Optional<IntegrandSurvey> of(Sampleable system, Integrand function, Budget budget) {
    try {
      return boundedCells(system)
          .map(cells -> new IntegrandSurvey(cells.cellTree(budget), function))
          .filter(survey -> Double.isFinite(survey.whole().cells().get(0).size))
          .map(survey -> survey.followSingularities(budget.share(DESCENT_SHARE)));
    } catch (LimitExceededException e) {
      return Optional.empty();
    }
  }

  private IntegrandSurvey followSingularities(Budget budget) {
    if (finder != null) {
      singularities = Singularities.of(this::whole, finder, budget);
      isCutShort = budget.left() <= 0 && !singularities.equals(Singularities.NONE);
    }
    return this;
  }

  /** Returns the features on a product, for a rule of some degree, and counts the work. */
  Features features(CellProduct product, int degree, Budget budget) {
    return finder == null ? UNKNOWN : product.features(finder, degree, budget);
  }

  /** Returns a mean, without its error bar if the budget ended the search for divergence. */
  public Quantity annotate(Quantity mean) {
    return isCutShort
        ? mean.withoutErrorBar(
            "the budget ran out before all singularities were checked, so the integral may"
                + " diverge; raise budget")
        : mean;
  }

  /** Returns the whole measure afresh, so that no cells outlive the search that cut them. */
  CellProduct whole() {
    Panel whole = Panel.whole(tree.root(), function.dimension(), !isContinuous);
    return new CellProduct(Collections.nCopies(function.points(), whole));
  }

  /**
   * Returns how much of the integral lies closer to a singularity than doubles resolve; infinite if
   * that cannot be told.
   */
  public double beyondDoubles() {
    return singularities.beyondDoubles();
  }

  /**
   * Returns about the integral of the modulus over so much mass, taken nearest to singularities.
   */
  public double singularPart(double mass) {
    return singularities.part().applyAsDouble(mass);
  }

  /**
   * Returns how far a rule's mean may be off without its nodes showing it. Along a singular curve
   * the null rules' chance failures average out, but at a single point they do not.
   */
  double hidden(Features features) {
    return features.hidden() + (singularities.isIsolated() ? missedAtPole(features) : 0);
  }

  private double missedAtPole(Features features) {
    return singularities.excess() == 0 ? 0 : singularities.excess() * features.pole();
  }

  /**
   * Returns how much of the mean one point in each cell of a depth can miss, without the means of
   * lesser depths showing it. If the budget runs out, larger cells give a larger answer.
   */
  public double unresolved(int depth, Budget budget) {
    if (finder == null) {
      return Double.POSITIVE_INFINITY;
    }
    record Rough(CellProduct product, int side, double error) {}
    Queue<Rough> open = new PriorityQueue<>(Comparator.comparingDouble(Rough::error).reversed());
    double closed = 0;
    for (List<CellProduct> found = List.of(whole()); ; ) {
      for (CellProduct product : found) {
        Features features = product.features(finder, DEGREE_OF_DEPTHS, budget);
        int side = coarsest(product, features);
        Panel cell = product.cells().get(side);
        if (cell.depth >= depth || !cell.isResolvable()) {
          closed += product.mass() * (missedBy(product, features) + shift(cell, features, depth));
        } else if (features.hidden() > 0 || features.isSingular()) {
          open.add(new Rough(product, side, product.mass() * missedBy(features)));
        } else if (cell.depth > 0) {
          closed += product.mass() * shift(cell, features, depth);
        }
      }
      if (open.isEmpty() || budget.left() <= 0) {
        return closed + open.stream().mapToDouble(Rough::error).sum();
      }
      Rough next = open.remove();
      found = next.product().parts(next.side(), budget);
    }
  }

  /**
   * How far the rounding of the points moves the mean on a cell beside a feature, where the
   * function may be steep in too small a place for a sample to show. Each letter adds half a slack.
   */
  private static double shift(Panel cell, Features features, int depth) {
    double moved = (2 + depth / 2.0) * Arrays.stream(cell.slack).max().orElseThrow();
    return features.range().isBounded() && moved > 0
        ? features.range().width() * Math.min(1, moved / cell.size)
        : 0;
  }

  private static int coarsest(CellProduct product, Features features) {
    List<Integer> points = new ArrayList<>();
    for (int point = 0; point < product.cells().size(); point++) {
      if (features.involves(point) || features.points() == 0) {
        points.add(point);
      }
    }
    return Collections.min(
        points, Comparator.comparingInt(point -> product.cells().get(point).depth));
  }

  /** A root or singularity on the edge looks alike at every depth, so the means do show it. */
  private double missedBy(CellProduct product, Features features) {
    if (features.root() == 0 && !features.isSingular()) {
      return missedBy(features);
    }
    Interval[] inner = product.box();
    for (int i = 0; i < inner.length; i++) {
      double slack = product.cells().get(i / function.dimension()).slack[i % function.dimension()];
      // The box is wider than the cell by two slacks and their rounding.
      double radius = (1 - EDGE) * inner[i].radius() - 6 * slack;
      inner[i] = Interval.around(inner[i].middle(), Math.max(0, radius));
    }
    return product.cells().stream().allMatch(Panel::isResolvable)
            && Objects.requireNonNull(finder).function().enclose(inner).isAnalytic()
        ? Math.min(features.range().width(), ONE_POINT_EXCESS * features.sharp())
        : missedBy(features);
  }

  private double missedBy(Features features) {
    return 2 * missedAtPole(features)
        + Math.min(features.range().width(), ONE_POINT_EXCESS * features.hidden());
  }
}
