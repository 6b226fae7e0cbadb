package org.iterum.random.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.NoResultException;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AttractorBox;
import org.iterum.core.affine.RoundedMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.moments.Moments;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Monomial;

/** The cells of an affine system, each standing at its mean. */
final class AffineParts {
  /** The most words, and the longest, among which a contraction in the mean is looked for. */
  private static final int MOST_WORDS = 100_000;

  private static final int LONGEST_WORD = 100;

  /** A composition of maps, with the product of their weights. */
  private record Word(RoundedMap map, Interval weight) {
    Word then(Word inner) {
      return new Word(map.after(inner.map), weight.multiply(inner.weight));
    }
  }

  /**
   * The measure of one stage.
   *
   * @param covariance empty if it is not known to be finite; the centre is then not the mean
   * @param reach a bound on the distance from the centre: the greatest if there is a covariance and
   *     p is above 2, and otherwise the mean of order p
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Shape(Interval[] centre, Interval[][] covariance, double reach) {}

  private final StagedAffine system;
  private final LpPowers p;
  private final int dimension;
  private final double[] anchor;
  private final double unit;
  private final Word root;
  private final List<List<Word>> letters;
  private final List<Shape> shapes;

  private AffineParts(StagedAffine given, LpPowers p, Budget budget) {
    this.p = p;
    dimension = given.dimension();
    boolean hasMeans =
        given.hasMoments(Double.POSITIVE_INFINITY) || (isLow() && given.hasMoments(2));
    CentredSystem centred = CentredSystem.of(given, hasMeans, budget);
    system = centred.system();
    anchor = centred.anchor();
    unit = centred.unit();
    root = new Word(RoundedMap.of(centred.frame()), Interval.ONE);
    List<AffineIfs> stages = system.stages();
    letters = stages.stream().map(AffineParts::letters).toList();
    if (hasMeans) {
      Moments<ComplexBall> moments = Moments.inBalls(system, CentredSystem.PRECISION, budget);
      shapes = IntStream.range(0, stages.size()).mapToObj(stage -> shape(moments, stage)).toList();
    } else {
      shapes = List.of(heavyTailed(budget));
    }
  }

  static Part whole(StagedAffine system, LpPowers p, Budget budget) {
    AffineParts parts = new AffineParts(system, p, budget);
    Word empty = new Word(RoundedMap.identity(system.dimension()), Interval.ONE);
    return system.dimension() == 1 ? parts.onLine() : parts.new AffinePart(parts.root, empty, 0);
  }

  /** Means of order p ≤ 2 are at most that of order 2. */
  private boolean isLow() {
    return p.value().upper() <= 2;
  }

  private static List<Word> letters(AffineIfs stage) {
    return IntStream.range(0, stage.maps().size())
        .mapToObj(
            k -> new Word(RoundedMap.of(stage.maps().get(k)), stage.weights().get(k).toInterval()))
        .toList();
  }

  private Shape shape(Moments<ComplexBall> moments, int stage) {
    Interval[] centre = new Interval[dimension];
    Interval[][] covariance = new Interval[dimension][dimension];
    for (int i = 0; i < dimension; i++) {
      centre[i] = Interval.of(moments.of(stage, Monomial.variable(i)).re());
      for (int j = 0; j < dimension; j++) {
        covariance[i][j] = Interval.of(CentredSystem.covariance(moments, stage, i, j));
      }
    }
    Interval reach = Interval.ZERO;
    if (!isLow()) {
      AttractorBox box = AttractorBox.around(system, stage);
      for (int i = 0; i < dimension; i++) {
        reach = reach.hypot(Interval.around(box.centre(i), box.halfWidth(i)).subtract(centre[i]));
      }
    }
    return new Shape(centre, covariance, reach.upper());
  }

  /** Theorem 2.6 bounds the distance from the origin, on the first level that contracts. */
  private Shape heavyTailed(Budget budget) {
    Interval[] origin = new Interval[dimension];
    Arrays.fill(origin, Interval.ZERO);
    List<Word> first = letters.get(0);
    List<Word> words = first;
    for (int length = 1; length < LONGEST_WORD; length++) {
      budget.spend(words.size() * work());
      Interval lambda = Interval.ZERO;
      Interval step = Interval.ZERO;
      for (Word word : words) {
        lambda = lambda.add(word.weight().multiply(p.cost(Interval.of(word.map().norm()))));
        step = step.add(word.weight().multiply(p.cost(length(word.map().apply(origin)))));
      }
      if (p.root(lambda).upper() < 1) {
        Interval distance = p.root(step).divide(Interval.ONE.subtract(p.root(lambda)));
        Interval reach = distance.pow(Interval.ONE.divide(p.value()).max(Interval.ONE));
        return new Shape(origin, new Interval[0][], reach.upper());
      }
      if ((long) words.size() * first.size() > MOST_WORDS) {
        break;
      }
      words = words.stream().flatMap(word -> first.stream().map(word::then)).toList();
    }
    throw new NoResultException(
        "the moment of order "
            + p.value().middle()
            + " is not known to be finite, so neither is the distance; lower p");
  }

  private static Interval length(Interval[] vector) {
    return Arrays.stream(vector).reduce(Interval.ZERO, Interval::hypot);
  }

  /** The nominal microseconds of a composition, and of the spread that it gives. */
  private double work() {
    return 1 + 0.1 * dimension * dimension * dimension;
  }

  /** Means of an order above 2 lie between that of order 2 and the greatest distance. */
  private Interval spread(RoundedMap map, Shape shape) {
    if (shape.covariance().length == 0) {
      return Interval.of(map.norm()).multiply(shape.reach());
    }
    Interval variance = Interval.ZERO;
    Interval[] entries = new Interval[dimension];
    for (int row = 0; row < dimension; row++) {
      for (int i = 0; i < dimension; i++) {
        entries[i] = map.entry(row, i);
      }
      for (int i = 0; i < dimension; i++) {
        for (int j = 0; j < dimension; j++) {
          variance =
              variance.add(entries[i].multiply(entries[j]).multiply(shape.covariance()[i][j]));
        }
      }
    }
    if (isLow()) {
      return variance.sqrt();
    }
    Interval greatest = Interval.of(map.norm()).multiply(shape.reach());
    Interval share = variance.sqrt().divide(Interval.of(greatest.upper())).min(Interval.ONE);
    return share.pow(Interval.of(2).divide(p.value())).multiply(greatest.upper());
  }

  /** On the line, each cell is a copy of its stage's measure, so it needs no map of its own. */
  private Part onLine() {
    List<LineCopy.Stage> stages =
        IntStream.range(0, shapes.size()).mapToObj(this::stageOnLine).toList();
    return LineCopy.whole(
        new LineCopy.Line(anchor, stages, work()),
        root.map().apply(shapes.get(0).centre())[0].multiply(unit),
        root.map().entry(0, 0).multiply(unit));
  }

  private LineCopy.Stage stageOnLine(int stage) {
    Shape shape = shapes.get(stage);
    int next = system.stageAt(stage + 1);
    return new LineCopy.Stage(
        letters.get(stage).stream()
            .map(
                letter ->
                    new LineCopy.Piece(
                        letter
                            .map()
                            .apply(shapes.get(next).centre())[0]
                            .subtract(shape.centre()[0]),
                        letter.map().entry(0, 0),
                        letter.weight()))
            .toList(),
        next,
        spread(RoundedMap.identity(1), shape).upper(),
        shape.covariance().length > 0);
  }

  /** Most cells are never cut, so a cell keeps its parent's word and not its own. */
  private final class AffinePart implements Part {
    private final Word parent;
    private final Word letter;
    private final int stage;
    private final double[] centre = new double[dimension];
    private final double radius;
    private final double blur;

    /** The ends of the mass, which sums over all cells then read without a further reference. */
    private final double leastMass;

    private final double mostMass;

    AffinePart(Word parent, Word letter, int stage) {
      this.parent = parent;
      this.letter = letter;
      this.stage = stage;
      RoundedMap map = parent.map().after(letter.map());
      Shape shape = shapes.get(stage);
      Interval[] image = map.apply(shape.centre());
      Interval rounding = Interval.ZERO;
      for (int axis = 0; axis < dimension; axis++) {
        Interval place = image[axis].multiply(unit);
        centre[axis] = place.middle();
        rounding = rounding.add(Interval.of(place.radius()));
      }
      radius = spread(map, shape).multiply(unit).add(rounding).upper();
      blur = rounding.upper();
      Interval mass = parent.weight().multiply(letter.weight());
      leastMass = mass.lower();
      mostMass = mass.upper();
    }

    @Override
    public Interval mass() {
      return new Interval(leastMass, mostMass);
    }

    @Override
    public double[] anchor() {
      return anchor;
    }

    @Override
    public double[] centre() {
      return centre;
    }

    @Override
    public double radius() {
      return radius;
    }

    @Override
    public double offCentre() {
      return shapes.get(stage).covariance().length == 0 ? radius : blur;
    }

    @Override
    public double work() {
      return AffineParts.this.work();
    }

    @Override
    public List<Part> parts() {
      Word word = parent.then(letter);
      List<Part> parts = new ArrayList<>(letters.get(stage).size());
      for (Word inner : letters.get(stage)) {
        AffinePart part = new AffinePart(word, inner, system.stageAt(stage + 1));
        if (!(part.blur < radius)) {
          return List.of();
        }
        parts.add(part);
      }
      return parts;
    }
  }
}
