package org.iterum.core.affine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.iterum.api.NoResultException;
import org.iterum.core.affine.moments.Moments;
import org.iterum.core.cells.Spot;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Monomial;

/**
 * Where the mass of each stage lies, and so that of its images: the mean, and bounds on the spread.
 *
 * <p>An image under x ↦ Ax + b has the variance tr(A·C·Aᵀ), for the covariance C. That bounds the
 * spreads of order p ≤ 2. Those of a higher order lie between it and the greatest distance.
 *
 * <p>Shears make the errors of long words grow. So the maps are conjugated into the frame in which
 * the covariance is the identity, where a map of weight w stretches by at most about 1/√w.
 */
final class MassShapes {
  /** The bits of the moments, of which a covariance may cancel most. */
  private static final int PRECISION = 256;

  /** The most words, and the longest, among which a contraction in the mean is looked for. */
  private static final int MOST_WORDS = 100_000;

  private static final int LONGEST_WORD = 100;

  /** The nominal microseconds of a word in that search. */
  private static final double WORD_COST = 2;

  /** A stage's measure. Without a finite covariance that is empty, and the centre is the origin. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Shape(Interval[] centre, Interval[][] covariance) {}

  private final StagedAffine system;
  private final Budget budget;
  private final RoundedMap frame;
  private final List<List<RoundedMap>> letters;
  private final List<Shape> shapes;

  /** By stage and order. */
  private final Map<List<Number>, Double> reaches = new HashMap<>();

  MassShapes(StagedAffine given, Budget budget) {
    this.budget = budget;
    int size = given.dimension();
    boolean hasCovariance = given.hasMoments(2);
    AffineIfs first = given.stages().get(0);
    if (hasCovariance
        && given.stages().size() == 1
        && first.cells().stream().anyMatch(cell -> cell.map().norm() > 1)) {
      AffineMap root =
          CovarianceFrame.of(
              shape(Moments.inBalls(given, PRECISION, budget), 0, size).covariance());
      system = CovarianceFrame.conjugate(first, root);
      frame = RoundedMap.of(root);
    } else {
      system = given;
      frame = RoundedMap.identity(size);
    }
    letters =
        system.stages().stream()
            .map(stage -> stage.maps().stream().map(RoundedMap::of).toList())
            .toList();
    Moments<ComplexBall> moments = Moments.inBalls(system, PRECISION, budget);
    Interval[] origin = new Interval[size];
    Arrays.fill(origin, Interval.ZERO);
    Shape unknown = new Shape(origin, new Interval[0][]);
    shapes =
        IntStream.range(0, letters.size())
            .mapToObj(stage -> hasCovariance ? shape(moments, stage, size) : unknown)
            .toList();
  }

  private static Shape shape(Moments<ComplexBall> moments, int stage, int size) {
    Ball[] mean = new Ball[size];
    Arrays.setAll(mean, i -> moments.of(stage, Monomial.variable(i)).re());
    Interval[][] covariance = new Interval[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        Ball product = moments.of(stage, Monomial.variable(j).times(i, 1)).re();
        covariance[i][j] = Interval.of(product.subtract(mean[i].multiply(mean[j])));
        covariance[j][i] = covariance[i][j];
      }
    }
    return new Shape(Arrays.stream(mean).map(Interval::of).toArray(Interval[]::new), covariance);
  }

  /** The map from these coordinates to the system's, with which every word begins. */
  RoundedMap frame() {
    return frame;
  }

  RoundedMap letter(int stage, int index) {
    return letters.get(stage).get(index);
  }

  Spot mean(RoundedMap map, int stage) {
    Shape shape = shapes.get(stage);
    Interval[] image = map.apply(shape.centre());
    double[] point = new double[image.length];
    Arrays.setAll(point, axis -> image[axis].middle());
    return new Spot(
        point, shape.covariance().length > 0 ? rounding(image) : Double.POSITIVE_INFINITY);
  }

  private static double rounding(Interval[] point) {
    Interval sum = Interval.ZERO;
    for (Interval coordinate : point) {
      sum = sum.widen(coordinate.radius());
    }
    return sum.upper();
  }

  double spread(RoundedMap map, int stage, double p) {
    Shape shape = shapes.get(stage);
    Interval spread;
    if (shape.covariance().length > 0 && p <= 2) {
      spread = deviation(map, shape);
    } else {
      spread = Interval.of(map.norm()).multiply(reach(stage, p));
      if (system.hasMoments(Double.POSITIVE_INFINITY)) {
        // E|x|^p ≤ E|x|²·max|x|^(p − 2).
        Interval share = deviation(map, shape).divide(Interval.of(spread.upper()));
        spread =
            share.min(Interval.ONE).pow(Interval.of(2).divide(order(p))).multiply(spread.upper());
      }
    }
    return spread.widen(rounding(map.apply(shape.centre()))).upper();
  }

  /** The order may be the rounding of the one that was meant. */
  private static Interval order(double p) {
    return Interval.around(p, Math.ulp(p));
  }

  private static Interval deviation(RoundedMap map, Shape shape) {
    Interval variance = Interval.ZERO;
    Interval[] entries = new Interval[map.dimension()];
    for (int row = 0; row < entries.length; row++) {
      for (int i = 0; i < entries.length; i++) {
        entries[i] = map.entry(row, i);
      }
      for (int i = 0; i < entries.length; i++) {
        for (int j = 0; j < entries.length; j++) {
          variance =
              variance.add(entries[i].multiply(entries[j]).multiply(shape.covariance()[i][j]));
        }
      }
    }
    return variance.sqrt();
  }

  /** Bounds the distance from a stage's centre: the greatest, or else the mean of order p. */
  private synchronized double reach(int stage, double p) {
    return reaches.computeIfAbsent(
        List.of(stage, p),
        unused -> {
          Interval[] centre = shapes.get(stage).centre();
          return system.hasMoments(Double.POSITIVE_INFINITY)
              ? distance(AttractorBox.around(system, stage).toBox().sides(), centre).upper()
              : heavyTailed(centre, order(p));
        });
  }

  private static Interval distance(Interval[] from, Interval[] to) {
    return IntStream.range(0, from.length)
        .mapToObj(axis -> from[axis].subtract(to[axis]))
        .reduce(Interval.ZERO, Interval::hypot);
  }

  /**
   * On a level where λ = (Σ wᵢ‖Aᵢ‖ᵖ)^m is below 1, with m = min(1, 1/p), the measure is within (Σ
   * wᵢ|Sᵢc − c|ᵖ)^m/(1 − λ) of any point c in the ℓp metric (Hutchinson–Rüschendorf, Theorem 2.6).
   */
  private double heavyTailed(Interval[] centre, Interval p) {
    Interval m = Interval.ONE.divide(p).min(Interval.ONE);
    List<Scalar> weights = system.stages().get(0).weights();
    List<Word> first =
        IntStream.range(0, weights.size())
            .mapToObj(k -> new Word(letter(0, k), weights.get(k).toInterval()))
            .toList();
    List<Word> words = first;
    for (int length = 1; length < LONGEST_WORD; length++) {
      budget.spend(words.size() * WORD_COST);
      Interval lambda = Interval.ZERO;
      Interval step = Interval.ZERO;
      for (Word word : words) {
        lambda = lambda.add(word.weight().multiply(Interval.of(word.map().norm()).pow(p)));
        step = step.add(word.weight().multiply(distance(word.map().apply(centre), centre).pow(p)));
      }
      if (lambda.pow(m).upper() < 1) {
        Interval distance = step.pow(m).divide(Interval.ONE.subtract(lambda.pow(m)));
        return distance.pow(Interval.ONE.divide(p).max(Interval.ONE)).upper();
      }
      if ((long) words.size() * first.size() > MOST_WORDS) {
        break;
      }
      words = words.stream().flatMap(word -> first.stream().map(word::then)).toList();
    }
    throw new NoResultException(
        "the moment of order " + (float) p.middle() + " is not known to be finite; lower p");
  }
}
