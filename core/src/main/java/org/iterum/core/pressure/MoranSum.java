package org.iterum.core.pressure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.pressure.RootFinder.BallTangent;
import org.iterum.core.value.TrackedReal;

/**
 * The pressure log Σ pᵢ^q rᵢ^s of maps with ratios from 0 to below 1. That of stages which take
 * turns is the sum of theirs. Immutable.
 *
 * <p>A map of ratio 0 turns all the mass into atoms. Then τ is 0 from q = 1, and at most 0 below.
 */
@Internal
public final class MoranSum extends EnclosedRoots {
  /** Enough for a root that is rounded to a double. */
  private static final int DOUBLE_BITS = 60;

  /** A term below 2 to the minus this times the precision, beside the largest, is only bounded. */
  private static final int NEGLIGIBLE = 4;

  private record Term(Scalar weight, Scalar ratio) {}

  /** The count of each different term, and how often the stage comes in a period. */
  private record Stage(Map<Term, Scalar> counts, int repeats) {}

  /** The logarithms of a term's factor count·p^q, of its weight and of its ratio. */
  private record Logs(Ball factor, Ball weight, Ball ratio) {}

  private final List<Stage> stages;
  private final boolean hasAtoms;

  /** Whether the weights are rᵢ^α, for the α at which those sum to 1. */
  private final boolean isNatural;

  private MoranSum(List<Stage> stages, boolean hasAtoms, boolean isNatural, Guarantee guarantee) {
    super(guarantee);
    this.stages = stages;
    this.hasAtoms = hasAtoms;
    this.isNatural = isNatural;
  }

  /** Returns the sum for positive weights that sum to 1, or for the weights rᵢ^α if none. */
  public static MoranSum of(List<Scalar> weights, List<Scalar> ratios) {
    return of(weights, ratios, Guarantee.BOUND);
  }

  /** The same, for ratios that are known with some guarantee. */
  public static MoranSum of(List<Scalar> weights, List<Scalar> ratios, Guarantee guarantee) {
    Stage stage =
        stage(
            ratios.size(),
            i -> new Term(weights.isEmpty() ? Scalar.ONE : weights.get(i), ratios.get(i)),
            i -> Scalar.ONE);
    boolean hasAtoms =
        !weights.isEmpty() && ratios.stream().distinct().anyMatch(ratio -> ratio.signum() == 0);
    return new MoranSum(List.of(stage), hasAtoms, weights.isEmpty(), guarantee);
  }

  /** Returns the sum for so many maps of one ratio and one weight. */
  public static MoranSum uniform(Scalar count, Scalar ratio) {
    Stage stage = stage(1, i -> new Term(Scalar.ONE, ratio), i -> count);
    return new MoranSum(List.of(stage), false, true, Guarantee.BOUND);
  }

  /** Returns the pressure of sums with weights, each of which comes so often in a period. */
  public static MoranSum inTurn(Map<MoranSum, Integer> sums) {
    List<Stage> stages = new ArrayList<>();
    sums.forEach((sum, repeats) -> stages.add(new Stage(sum.stages.get(0).counts(), repeats)));
    boolean hasAtoms = sums.keySet().stream().anyMatch(sum -> sum.hasAtoms);
    return new MoranSum(stages, hasAtoms, false, Guarantee.BOUND);
  }

  private static Stage stage(int size, IntFunction<Term> terms, IntFunction<Scalar> counts) {
    Map<Term, List<Scalar>> alike = new LinkedHashMap<>();
    for (int i = 0; i < size; i++) {
      alike.computeIfAbsent(terms.apply(i), unused -> new ArrayList<>()).add(counts.apply(i));
    }
    Map<Term, Scalar> sums = new LinkedHashMap<>();
    alike.forEach(
        (term, list) -> {
          if (term.ratio().subtract(Scalar.ONE).signum() >= 0) {
            throw new NoResultException(
                "a map does not contract, so the equation for the dimension has no root");
          }
          Scalar count = Scalar.sum(list);
          if (term.ratio().signum() > 0 && count.signum() > 0) {
            sums.put(term, count);
          }
        });
    return new Stage(sums, 1);
  }

  /** Returns the root of Σ cᵢ rᵢˢ = 1 for factors that are not negative; 0 if no term is left. */
  public static TrackedReal solve(List<Scalar> factors, List<Scalar> ratios, int bits) {
    Stage stage = stage(ratios.size(), i -> new Term(Scalar.ONE, ratios.get(i)), factors::get);
    return solve(List.of(stage), Scalar.ZERO, bits);
  }

  /** Returns the root of Σ rᵢˢ = 1. */
  public static TrackedReal solve(List<Scalar> ratios, int bits) {
    return solve(Collections.nCopies(ratios.size(), Scalar.ONE), ratios, bits);
  }

  /** Returns the same for ratios that are exactly these doubles. */
  public static Interval solve(double[] ratios) {
    return Interval.of(solve(exactly(ratios), DOUBLE_BITS).toBall(2 * DOUBLE_BITS));
  }

  /**
   * Returns the same for ratios in intervals. It rises with each, so those for the ends hold it.
   */
  public static Interval solve(List<Interval> ratios) {
    Interval least = solve(ratios.stream().mapToDouble(Interval::lower).toArray());
    return ratios.stream().allMatch(ratio -> ratio.upper() < 1)
        ? least.hull(solve(ratios.stream().mapToDouble(Interval::upper).toArray()))
        : new Interval(least.lower(), Double.POSITIVE_INFINITY);
  }

  /** The root is exact if it is a whole number, and so is q. */
  private static TrackedReal solve(List<Stage> stages, Scalar q, int bits) {
    if (stages.stream().anyMatch(stage -> stage.counts().isEmpty())) {
      return TrackedReal.ZERO;
    }
    AtOrder pressure = new AtOrder(stages, q, bits + GUARD_BITS + 2 * lostBits(stages));
    TrackedReal root =
        stages.size() == 1 && stages.get(0).counts().size() == 1
            ? TrackedReal.of(pressure.start())
            : enclose(pressure::tangent, pressure.guess(), bits);
    long whole = Math.round(root.doubleValue());
    return root.subtract(TrackedReal.of(whole)).sign() == 0
            && q.equals(Scalar.of(Math.round(q.doubleValue())))
            && stages.stream().allMatch(stage -> sumsToOne(stage, q, Scalar.of(whole)))
        ? TrackedReal.of(whole)
        : root;
  }

  /** Returns the values of doubles, and not the decimals that they print as. */
  public static List<Scalar> exactly(double[] values) {
    return Arrays.stream(values).mapToObj(Scalar::exactly).toList();
  }

  private static boolean sumsToOne(Stage stage, Scalar q, Scalar s) {
    List<Scalar> terms = new ArrayList<>();
    try {
      stage
          .counts()
          .forEach(
              (term, count) ->
                  terms.add(count.multiply(term.weight().pow(q)).multiply(term.ratio().pow(s))));
      return Scalar.sum(terms).equals(Scalar.ONE);
    } catch (InvalidInputException | LimitExceededException tooLong) {
      return false;
    }
  }

  /** A number 1 − ε costs its logarithm log₂(1/ε) bits, and may make the root as large as 1/ε. */
  private static int lostBits(List<Stage> stages) {
    return stages.stream()
        .flatMap(stage -> stage.counts().keySet().stream())
        .flatMap(term -> Stream.of(term.weight(), term.ratio()))
        .filter(number -> !number.equals(Scalar.ONE))
        .mapToInt(number -> -Math.getExponent(Scalar.ONE.subtract(number).doubleValue()))
        .reduce(0, Math::max);
  }

  @Override
  public TrackedReal root(Scalar q, int bits) {
    if (q.isZero()) {
      return solve(stages.stream().map(MoranSum::withoutWeights).toList(), q, bits);
    }
    if (isNatural) {
      int finer = bits + Math.max(0, Math.getExponent(q.doubleValue())) + 2;
      return root(Scalar.ZERO, finer)
          .multiply(TrackedReal.of(Scalar.ONE.subtract(q), finer + GUARD_BITS));
    }
    if (hasAtoms && q.subtract(Scalar.ONE).signum() >= 0) {
      return TrackedReal.ZERO;
    }
    TrackedReal root = solve(stages, q, bits);
    return hasAtoms && root.sign() < 0 ? TrackedReal.ZERO : root;
  }

  private static Stage withoutWeights(Stage stage) {
    List<Term> terms = List.copyOf(stage.counts().keySet());
    List<Scalar> counts = List.copyOf(stage.counts().values());
    return new Stage(
        stage(terms.size(), i -> new Term(Scalar.ONE, terms.get(i).ratio()), counts::get).counts(),
        stage.repeats());
  }

  /** The quotient of the means of log p and of log r, in which each term counts with its size. */
  @Override
  public TrackedReal slope(Scalar q, int bits) {
    if (isNatural) {
      return root(Scalar.ZERO, bits);
    }
    int lost = lostBits(stages);
    TrackedReal s = q.equals(Scalar.ONE) ? TrackedReal.ZERO : root(q, bits + 2 * lost);
    if (hasAtoms && s.isZero()) {
      return TrackedReal.ZERO;
    }
    int precision = bits + GUARD_BITS + 2 * lost;
    AtOrder pressure = new AtOrder(stages, q, precision);
    Ball at = s.toBall(precision);
    return TrackedReal.of(
        pressure.along(Logs::weight, at).slope().divide(pressure.tangent(at).slope()));
  }

  /** The pressure at one q, as a function of s. */
  private static final class AtOrder {
    private final List<List<Logs>> logs = new ArrayList<>();
    private final List<Stage> stages;
    private final int precision;

    AtOrder(List<Stage> stages, Scalar q, int precision) {
      this.stages = stages;
      this.precision = precision;
      Ball order = q.toBall(precision).re();
      Map<Scalar, Ball> known = new HashMap<>(Map.of(Scalar.ONE, Ball.ZERO));
      Function<Scalar, Ball> log =
          number -> known.computeIfAbsent(number, x -> x.toBall(precision).re().log());
      for (Stage stage : stages) {
        List<Logs> terms = new ArrayList<>();
        stage
            .counts()
            .forEach(
                (term, count) -> {
                  Budget.checkInterrupt();
                  Ball weight = log.apply(term.weight());
                  Ball factor = log.apply(count).add(order.multiply(weight));
                  terms.add(new Logs(factor, weight, log.apply(term.ratio())));
                });
        logs.add(terms);
      }
    }

    /** Where the largest term of the first stage is 1. With one stage, the root is not below. */
    Ball start() {
      return logs.get(0).stream()
          .map(term -> term.factor().divide(term.ratio()).negate())
          .max(Comparator.comparingDouble(Ball::doubleValue))
          .orElseThrow();
    }

    Ball guess() {
      Ball start = start();
      OptionalDouble near = RootFinder.locate(this::inDoubles, start.doubleValue());
      return (near.isPresent() ? Ball.of(near.getAsDouble()) : start).withPrecision(precision);
    }

    private RootFinder.Tangent inDoubles(double s) {
      double value = 0;
      double slope = 0;
      for (int k = 0; k < logs.size(); k++) {
        ToDoubleFunction<Logs> log =
            term -> term.factor().doubleValue() + s * term.ratio().doubleValue();
        double largest = logs.get(k).stream().mapToDouble(log).max().orElseThrow();
        double sum = 0;
        double trend = 0;
        for (Logs term : logs.get(k)) {
          double size = StrictMath.exp(log.applyAsDouble(term) - largest);
          sum += size;
          trend += size * term.ratio().doubleValue();
        }
        value += stages.get(k).repeats() * (largest + StrictMath.log(sum));
        slope += stages.get(k).repeats() * trend / sum;
      }
      return new RootFinder.Tangent(value, slope, Math.ulp(1.0));
    }

    BallTangent tangent(Ball s) {
      return along(Logs::ratio, s);
    }

    /**
     * The pressure, and its slope by s or by q: the mean of the logarithms of ratios or weights.
     */
    BallTangent along(Function<Logs, Ball> direction, Ball s) {
      Ball value = Ball.ZERO;
      Ball slope = Ball.ZERO;
      double least = -NEGLIGIBLE * (double) s.precision();
      for (int k = 0; k < logs.size(); k++) {
        List<Logs> terms = logs.get(k);
        List<Ball> sizes =
            terms.stream()
                .map(term -> term.factor().add(s.multiply(term.ratio())))
                .map(log -> log.withPrecision(s.precision()))
                .toList();
        Ball shift =
            Collections.max(sizes, Comparator.comparingDouble(Ball::doubleValue)).midpoint();
        Ball sum = Ball.ZERO;
        Ball trend = Ball.ZERO;
        for (int i = 0; i < terms.size(); i++) {
          Budget.checkInterrupt();
          Ball log = sizes.get(i).subtract(shift);
          Ball size =
              log.subtract(Ball.of(least)).certainSign() < 0 ? Ball.error(least) : log.exp();
          sum = sum.add(size);
          trend = trend.add(size.multiply(direction.apply(terms.get(i))));
        }
        Ball repeats = Ball.of(stages.get(k).repeats());
        value = value.add(repeats.multiply(shift.add(sum.log())));
        slope = slope.add(repeats.multiply(trend).divide(sum));
      }
      return new BallTangent(value, slope);
    }
  }
}
