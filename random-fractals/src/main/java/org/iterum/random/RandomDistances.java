package org.iterum.random;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Ifs;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.transport.Assignment;
import org.iterum.random.transport.MinimalLp;
import org.iterum.random.tree.ConstructionTree;
import org.iterum.random.tree.Ensemble;
import org.iterum.random.tree.Realisation;
import org.iterum.random.variable.Effort;

/**
 * The metrics between random measures: ℓp*, the mean ℓp on a common probability space, and ℓp**,
 * its least value over all couplings. A system that is not random, or a point measure, is a
 * constant one.
 */
public final class RandomDistances {
  /** The most atoms that a tree may have on average. */
  private static final int MOST_ATOMS = 1 << 17;

  /** Nominal microseconds of transport for each atom. */
  private static final double ATOM_COST = 40;

  /** The relative error of a transport problem that is solved {@link MinimalLp#quickly}. */
  private static final double SOLVER_ERROR = 1e-9;

  private record Side(
      ScalingLaw law,
      Realisation realisation,
      boolean isRandom,
      boolean keepsMass,
      double truncation) {}

  private final Scalar p;
  private final Side from;
  private final Side to;
  private final Budget budget;

  /**
   * Compares two systems at a depth.
   *
   * @param depth if empty, each goes as deep as gives about {@code atoms} atoms
   */
  public RandomDistances(Ifs from, Ifs to, Scalar p, OptionalInt depth, int atoms) {
    this(from, to, p, depth, atoms, Budget.ofSeconds(Budget.DEFAULT_SECONDS));
  }

  /** The same, with a budget for the means over the laws and for the transport. */
  @Internal
  public RandomDistances(Ifs from, Ifs to, Scalar p, OptionalInt depth, int atoms, Budget budget) {
    this.budget = budget;
    Theorems.requireExponent(p);
    MinimalLp.requireOneSpace(from, to);
    this.p = p;
    this.from = InvalidInputException.within("system", () -> side(from, depth, atoms));
    this.to = InvalidInputException.within("to", () -> side(to, depth, atoms));
  }

  private Side side(Ifs system, OptionalInt depth, int atoms) {
    if (system instanceof PointCloud cloud) {
      AffineMap toOrigin = AffineMap.scaling(Scalar.ZERO, Vectors.zero(cloud.dimension()));
      ScalingLaw any = ScalingLaw.from(AffineIfs.of(List.of(toOrigin)));
      return new Side(any, ConstructionTree.of(any, 0).at(0).from(cloud), false, true, 0);
    }
    RandomFractal fractal =
        RandomFractal.of(ScalingLaw.from(system), Accuracy.byDefault(), Effort.SAMPLES, 0, budget);
    ConstructionTree tree = ConstructionTree.of(fractal.law(), 0);
    int level = depth.orElse(tree.depthFor(atoms));
    boolean keepsMass = fractal.averages().keepsMass();
    double truncation = fractal.theorems(p).bound(level);
    return new Side(fractal.law(), tree.at(level), fractal.isRandom(), keepsMass, truncation);
  }

  /**
   * Returns the cost of some transport problems between realisations, and refuses them if that
   * would overdraw a budget.
   */
  @Internal
  public static double requireAffordable(Realisation realisation, double problems, Budget budget) {
    double atoms = realisation.meanAtoms();
    if (atoms > MOST_ATOMS && realisation.depth() > 0) {
      throw InvalidInputException.at(
          "depth",
          "depth %s gives more than %s atoms in each tree; lower it"
              .formatted(realisation.depth(), MOST_ATOMS));
    }
    double cost = problems * atoms * ATOM_COST / (realisation.dimension() == 1 ? 10 : 1);
    if (cost > budget.left()) {
      throw InvalidInputException.at("samples", budget.exhausted() + ", or lower samples or depth");
    }
    return cost;
  }

  /** Refuses a metric's samples beyond a limit, or transport problems beyond the budget. */
  @Internal
  public void requireAffordable(int samples, int mostSamples, double problems) {
    try {
      InvalidInputException.requireRange("samples", samples, 2, mostSamples);
      requireAffordable(from.realisation(), problems, budget);
      requireAffordable(to.realisation(), problems, budget);
    } catch (InvalidInputException e) {
      throw e.under("metric");
    }
  }

  static double between(double p, Optional<PointCloud> first, Optional<PointCloud> second) {
    return first.isPresent() && second.isPresent()
        ? MinimalLp.of(p).quickly(first.get(), second.get())
        : first.isPresent() || second.isPresent() ? Double.POSITIVE_INFINITY : 0;
  }

  /** (E ℓp^p)^(1/p) or, for p below 1, E ℓp, from distances on some trees. */
  static TrackedReal compound(Scalar p, double[] distances, TreeSamples trees) {
    double unit = Arrays.stream(distances).max().orElseThrow();
    if (unit == 0 || Double.isInfinite(unit)) {
      return unit == 0 ? trees.mean(distances) : TrackedReal.INFINITY;
    }
    double power = Math.max(1, p.doubleValue());
    TrackedReal mean =
        trees.mean(
            Arrays.stream(distances).map(distance -> Math.pow(distance / unit, power)).toArray());
    double root = Math.pow(mean.doubleValue(), 1 / power);
    double error =
        Math.max(
            root - Math.pow(Math.max(0, mean.lower()), 1 / power),
            Math.pow(mean.upper(), 1 / power) - root);
    return mean.within(Ball.of(unit * root).widen(Ball.of(unit * (error + SOLVER_ERROR * root))));
  }

  /** How far the rounding of its atoms may move a realisation in ℓp. */
  static double rounding(Scalar p, Realisation realisation) {
    return Math.pow(realisation.resolution(), Math.min(1, p.doubleValue()));
  }

  private double rounding() {
    return rounding(p, from.realisation()) + rounding(p, to.realisation());
  }

  /**
   * The realisation of a side on a tree of a family; families 0 of both sides share their random
   * numbers.
   */
  private static Optional<PointCloud> atoms(
      Realisation realisation, long seed, int family, int index) {
    return realisation.on(realisation.tree().sample(RandomKeys.of(seed, family, index))).atoms();
  }

  private TrackedReal compound(int samples, boolean shared, Context context) {
    Realisation first = from.realisation();
    Realisation second = to.realisation();
    double exponent = p.doubleValue();
    long seed = context.seed();
    Ensemble.Statistic ofPair =
        index -> {
          Optional<PointCloud> one = atoms(first, seed, 0, index);
          return new double[] {between(exponent, one, atoms(second, seed, shared ? 0 : 1, index))};
        };
    double[] distances =
        Ensemble.of(from.isRandom() || to.isRandom() ? samples : 2, context, ofPair)[0];
    TrackedReal distance = compound(p, distances, new TreeSamples(List.of(from.law(), to.law())));
    return distance.isFinite() ? distance.widen(rounding(), Guarantee.ESTIMATE) : distance;
  }

  /**
   * Returns ℓp* between the limits, whose error includes the levels left out, and {@code at-depth}.
   *
   * @param shared whether both trees have the same random numbers at each address, or independent
   *     ones
   */
  public Result compound(int samples, boolean shared, Accuracy accuracy, Context context) {
    TrackedReal atDepth = compound(samples, shared, context);
    Result.Builder result = Result.builder().method("simulate");
    if (!atDepth.isFinite()) {
      return result
          .value(Quantity.infinity())
          .warning("the two measures have different masses on some trees")
          .build();
    }
    warnIfAlike(result, atDepth, samples);
    return result
        .value(limit(atDepth, accuracy))
        .value("at-depth", atDepth.toQuantity(Accuracy.byDefault()))
        .build();
  }

  private void warnIfAlike(Result.Builder result, TrackedReal distance, int samples) {
    if ((from.isRandom() || to.isRandom()) && distance.error() <= 1e-8 * distance.doubleValue()) {
      result.warning(
          "all "
              + samples
              + " pairs of trees were equally far apart, so the error says nothing about draws that"
              + " are rarer than that");
    }
  }

  private Quantity limit(TrackedReal atDepth, Accuracy accuracy) {
    double truncation = from.truncation() + to.truncation();
    if (!from.keepsMass() || !to.keepsMass() || Double.isInfinite(truncation)) {
      return atDepth
          .toQuantity(Accuracy.byDefault())
          .withoutErrorBar(
              "the levels left out have a bound only if the weights always sum to 1 and lambda is"
                  + " below 1; at-depth holds");
    }
    return accuracy.judge(
        atDepth.widen(truncation, Guarantee.BOUND).toQuantity(Accuracy.byDefault()),
        "raise depth or samples");
  }

  /** Refuses laws with random mass, between whose samples every ℓp is infinite. */
  @Internal
  public RandomDistances requireFixedMass() {
    if (!from.keepsMass() || !to.keepsMass()) {
      throw InvalidInputException.at(
          "metric",
          "distribution-lp needs weights that always sum to 1, since samples of different masses"
              + " are infinitely far apart; add normalize: true");
    }
    return this;
  }

  /**
   * Returns ℓp** by the cheapest matching of two samples, which is biased upward. {@code bias}
   * adds, over both laws, the same statistic between two samples of that law; by convexity and the
   * triangle inequality it exceeds the typical error. {@code upper-bound} is ℓp* on shared trees.
   */
  public Result inDistribution(int samples, Accuracy accuracy, Context context) {
    requireFixedMass();
    TrackedReal shared = compound(4 * samples, true, context);
    if (!shared.isFinite()) {
      return Result.builder()
          .value(Quantity.infinity())
          .warning("the two measures have different masses")
          .build();
    }
    double value = matched(from, 0, to, 1, samples, context);
    boolean missesDraws = shared.isDoubtful();
    double bias = bias(from, 0, samples, context) + bias(to, 1, samples, context);
    // Shared trees are one coupling, so the distance is at most theirs.
    double error =
        missesDraws
            ? Double.POSITIVE_INFINITY
            : Math.max(bias, value - shared.lower()) + SOLVER_ERROR * value + rounding();
    Guarantee guarantee = missesDraws ? Guarantee.CONFIDENCE : Guarantee.ESTIMATE;
    Result.Builder result =
        Result.builder()
            .method("assignment")
            .value(limit(TrackedReal.of(value, error, guarantee), accuracy))
            .value("bias", Quantity.of(bias, bias / Math.sqrt(samples), Guarantee.ESTIMATE))
            .value("upper-bound", limit(shared, Accuracy.byDefault()));
    warnIfAlike(result, shared, 4 * samples);
    if (bias > 0) {
      result.warning(
          "matching "
              + samples
              + " samples overstates the distance by up to about bias, which shrinks only"
              + " slowly with more samples");
    }
    return result.build();
  }

  /**
   * How far the very sample that was matched lies from fresh ones of its law. Where a few outcomes
   * decide the distance, one fresh sample too often has them in the same shares, so two are drawn.
   */
  private double bias(Side side, int family, int samples, Context context) {
    return side.isRandom()
        ? Math.max(
            matched(side, family, side, family + 2, samples, context),
            matched(side, family, side, family + 4, samples, context))
        : 0;
  }

  private double matched(
      Side one, int oneFamily, Side other, int otherFamily, int samples, Context context) {
    Realisation first = one.realisation();
    Realisation second = other.realisation();
    double exponent = p.doubleValue();
    long seed = context.seed();
    int rows = one.isRandom() ? samples : 1;
    int columns = other.isRandom() ? samples : 1;
    Ensemble.Statistic ofRow =
        row -> {
          Optional<PointCloud> atoms = atoms(first, seed, oneFamily, row);
          return IntStream.range(0, columns)
              .mapToDouble(k -> between(exponent, atoms, atoms(second, seed, otherFamily, k)))
              .toArray();
        };
    double[][] distances = Ensemble.of(rows, context, ofRow);
    double unit =
        Arrays.stream(distances)
            .flatMapToDouble(Arrays::stream)
            .reduce(Double.MIN_NORMAL, Math::max);
    MinimalLp metric = MinimalLp.of(exponent);
    double[][] costs = new double[samples][samples];
    for (int i = 0; i < samples; i++) {
      for (int j = 0; j < samples; j++) {
        costs[i][j] = metric.cost(distances[i % columns][j % rows] / unit);
      }
    }
    return unit * metric.root(Assignment.meanCost(costs));
  }
}
