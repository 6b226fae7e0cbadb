package org.iterum.geometry.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Ifs;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.Affine;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;

/**
 * The limit of replacing each segment of an initiator by a generator, again and again. Immutable.
 */
public final class GeneratorCurve {
  private static final List<Scalar> START = List.of(Scalar.ZERO, Scalar.ZERO);
  private static final List<Scalar> END = List.of(Scalar.ONE, Scalar.ZERO);

  /** The initiator that is one segment from (0, 0) to (1, 0). */
  @Internal public static final List<List<Scalar>> UNIT = List.of(START, END);

  /** The highest level of a length or an area. */
  public static final int MAX_LEVEL = 1000;

  private final List<Piece> initiator;
  private final List<Piece> pieces;

  private GeneratorCurve(List<Piece> initiator, List<Piece> pieces) {
    this.initiator = initiator;
    this.pieces = pieces;
  }

  /**
   * Takes a polyline, and the pieces that replace the segment from (0, 0) to (1, 0); there may be
   * gaps between them.
   */
  public static GeneratorCurve of(List<List<Scalar>> initiator, List<Piece> pieces) {
    if (pieces.isEmpty()) {
      throw InvalidInputException.at("omitted", "no piece is left; keep at least one");
    }
    for (Piece piece : pieces) {
      if (piece.squaredLength().subtract(Scalar.ONE).signum() >= 0) {
        throw InvalidInputException.at(
            "generator",
            String.format(
                "the piece from %s to %s is not shorter than the distance between the generator's"
                    + " ends, so the curves would not converge",
                piece.from(), piece.to()));
      }
    }
    return new GeneratorCurve(
        InvalidInputException.within("initiator", () -> Piece.along(initiator)),
        List.copyOf(pieces));
  }

  /**
   * Returns the curve of a system: its own, or that of plane similarities which cut up the segment
   * from (0, 0) to (1, 0).
   */
  public static Optional<GeneratorCurve> from(Ifs system) {
    if (system instanceof CurveSystem curve) {
      return Optional.of(curve.curve());
    }
    if (!(system instanceof Affine affine)
        || system.dimension() != 2
        || affine.affine().maps().size() > 1000) {
      return Optional.empty();
    }
    List<Piece> pieces = new ArrayList<>();
    List<Scalar> reached = START;
    for (AffineMap map : affine.affine().maps()) {
      boolean isReversed = !Vectors.coincide(map.apply(START), reached);
      if (map.similarityRatio()
              .filter(ratio -> ratio.signum() > 0 && ratio.subtract(Scalar.ONE).signum() < 0)
              .isEmpty()
          || (isReversed && !Vectors.coincide(map.apply(END), reached))) {
        return Optional.empty();
      }
      boolean isFlipped = Vectors.determinant(map.matrix()).signum() < 0;
      pieces.add(new Piece(reached, map.apply(isReversed ? START : END), isFlipped, isReversed));
      reached = pieces.get(pieces.size() - 1).to();
    }
    return Vectors.coincide(reached, END) ? Optional.of(of(UNIT, pieces)) : Optional.empty();
  }

  /**
   * Returns the system whose attractor is the curve on the unit segment. Its pieces have equal
   * weights.
   */
  public AffineIfs unitSystem() {
    return AffineIfs.of(pieces.stream().map(Piece::map).toList());
  }

  /** Returns the whole curve as a system, with equal weights for the initiator's segments. */
  public CurveSystem system() {
    if (initiator.size() == 1) {
      return new CurveSystem.Single(this, systemOn(initiator.get(0)));
    }
    // The repeating stage builds a curve so large that the maps onto the segments contract.
    double squared =
        initiator.stream()
            .mapToDouble(each -> each.squaredLength().doubleValue())
            .max()
            .orElseThrow();
    int power = Math.getExponent(Math.sqrt(squared)) + 2;
    Piece large =
        new Piece(START, List.of(Scalar.of(2).pow(Scalar.of(power)), Scalar.ZERO), false, false);
    AffineIfs opening =
        AffineIfs.of(initiator.stream().map(each -> each.map().after(large.inverse())).toList());
    return new CurveSystem.Joined(this, List.of(opening, systemOn(large)));
  }

  private AffineIfs systemOn(Piece segment) {
    AffineMap back = segment.inverse();
    return AffineIfs.of(
        pieces.stream().map(piece -> segment.map().after(piece.map()).after(back)).toList());
  }

  List<Piece> initiator() {
    return initiator;
  }

  List<Piece> pieces() {
    return pieces;
  }

  /** Returns whether the pieces join up from end to end. */
  public boolean isConnected() {
    return Vectors.coincide(pieces.get(0).from(), START)
        && Vectors.coincide(pieces.get(pieces.size() - 1).to(), END)
        && IntStream.range(1, pieces.size())
            .allMatch(k -> Vectors.coincide(pieces.get(k - 1).to(), pieces.get(k).from()));
  }

  private static Scalar length(List<Piece> segments) {
    return Scalar.sum(segments.stream().map(piece -> piece.squaredLength().sqrt()).toList());
  }

  /** Returns the total length of the segments at a level, or its limit. */
  public Quantity length(OptionalInt level, Accuracy accuracy) {
    Scalar growth = length(pieces);
    if (level.isPresent()) {
      return length(initiator)
          .multiply(power(growth, level.getAsInt()))
          .toQuantity(accuracy)
          .withMethod("formula");
    }
    int trend = growth.subtract(Scalar.ONE).signum();
    return (trend > 0
            ? Quantity.infinity()
            : (trend == 0 ? length(initiator) : Scalar.ZERO).toQuantity(accuracy))
        .withMethod("formula");
  }

  private static Scalar power(Scalar base, int level) {
    InvalidInputException.requireRange("level", level, 0, MAX_LEVEL);
    return level == 0 ? Scalar.ONE : base.pow(Scalar.of(level));
  }

  /**
   * Returns the area within a {@linkplain #isConnected connected} curve at a level, or its limit.
   * Between a unit segment and its curve lies a(k + 1) = a(1) + σ·a(k), where σ adds the pieces'
   * squared lengths, each with a minus if its copy changes sides.
   */
  public Quantity enclosedArea(OptionalInt level, Accuracy accuracy) {
    if (!isConnected()) {
      throw new InvalidInputException("a curve with pieces left out encloses nothing");
    }
    Scalar first = Scalar.sum(pieces.stream().map(Piece::sweep).toList());
    Scalar sigma = Scalar.sum(pieces.stream().map(Piece::areaFactor).toList());
    if (level.isEmpty() && first.signum() != 0 && sigma.abs().subtract(Scalar.ONE).signum() >= 0) {
      throw new NoResultException(
          "the areas have no limit, since each level adds as much as the one before; give a level");
    }
    Scalar rest = Scalar.ONE.subtract(sigma);
    Scalar series =
        first.signum() == 0
            ? Scalar.ZERO
            : rest.signum() == 0
                ? Scalar.of(level.orElseThrow())
                : Scalar.ONE
                    .subtract(level.isEmpty() ? Scalar.ZERO : power(sigma, level.getAsInt()))
                    .divide(rest);
    Piece chord =
        new Piece(initiator.get(initiator.size() - 1).to(), initiator.get(0).from(), false, false);
    Function<Piece, Scalar> below =
        segment -> segment.sweep().add(segment.squaredLength().multiply(first).multiply(series));
    Scalar signed = Scalar.sum(initiator.stream().map(below).toList()).add(chord.sweep());
    Quantity area =
        (signed.signum() < 0 ? signed.negate() : signed).toQuantity(accuracy).withMethod("formula");
    if (chord.squaredLength().signum() != 0) {
      area =
          area.withWarning(
              "the initiator is open, so the curve is closed by a straight line, and areas on its"
                  + " two sides cancel");
    }
    return Polyline.of(this, Math.min(level.orElse(MAX_LEVEL), levelFor(3000))).crossesItself()
        ? area.withWarning(
            "the curve crosses or retraces itself, so each region counts as often as the curve"
                + " winds around it")
        : area;
  }

  /**
   * Returns x and y at a time from 0 to 1, on a level or in the limit. The initiator's segments
   * take equal times, as do the pieces of each.
   */
  public List<Quantity> point(Scalar time, OptionalInt level, Accuracy accuracy) {
    level.ifPresent(given -> InvalidInputException.requireRange("level", given, 0, MAX_LEVEL));
    return Parametrization.at(this, time, level, Math.max(accuracy.bits(), 8) + 4).stream()
        .map(coordinate -> coordinate.toQuantity(accuracy))
        .toList();
  }

  /** Returns the number of segments at a level. */
  @Internal
  public double segments(int level) {
    return initiator.size() * Math.pow(pieces.size(), level);
  }

  /** Returns the deepest level, up to 30, with at most this many segments. */
  @Internal
  public int levelFor(double most) {
    return IntStream.rangeClosed(0, 30)
        .filter(level -> level == 0 || segments(level) <= most)
        .max()
        .orElseThrow();
  }

  /** Returns a connected curve as the text of a system. */
  @Override
  public String toString() {
    Function<List<Piece>, List<List<Scalar>>> points =
        list -> Stream.concat(Stream.of(list.get(0).from()), list.stream().map(Piece::to)).toList();
    Function<Predicate<Piece>, List<Integer>> numbers =
        test ->
            IntStream.rangeClosed(1, pieces.size())
                .filter(k -> test.test(pieces.get(k - 1)))
                .boxed()
                .toList();
    return "kind: generator\ninitiator: "
        + points.apply(initiator)
        + "\ngenerator: "
        + points.apply(pieces)
        + "\nflipped: "
        + numbers.apply(Piece::isFlipped)
        + "\nreversed: "
        + numbers.apply(Piece::isReversed);
  }
}
