package org.iterum.surfaces.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Interval;
import org.iterum.core.value.TrackedReal;
import org.iterum.surfaces.mesh.Topology;

/**
 * Decides whether the cells of a {@link NonlinearGraph} join. An instance serves one thread.
 *
 * <p>Let ℓ be a plane. Suppose that, with z = ℓ(p) on the boundary, the two Ψᵢ of each inner edge
 * are the same formula, and that of each outer edge is ℓ. Then the maps keep the continuous
 * functions that equal ℓ on the boundary, so their fixed point is one. Where these identities
 * cannot be shown, a tear is looked for; finding none proves nothing.
 */
final class FormulaSeams {
  private static final int BITS = 44;

  /** A gap below this share of the heights may come from decimals such as 0.333333333333. */
  private static final double NEGLIGIBLE = 1e-10;

  /** The plane is guessed from corner heights that are fractions with no larger denominator. */
  private static final int SIMPLE = 10_000;

  /** Places along an edge; a prime denominator avoids the zeros of usual formulas. */
  private static final List<Scalar> CHECKED =
      IntStream.of(0, 3, 8, 14, 17, 23, 28, 31).mapToObj(k -> Scalar.of(Exact.of(k, 31))).toList();

  /** So many joints are also checked where their enclosures are widest. */
  private static final int SEARCHED = 24;

  /** The share of what is left of the budget that one height may take. */
  private static final double SHARE = 0.05;

  private static final Expression FORWARD = Expression.parse("x");
  private static final Expression BACKWARD = Expression.parse("1 - x");

  /** What meets along an inner edge: two formulas, each over a side of the whole. */
  private record Joint(
      Expression first, int firstSide, Expression second, int secondSide, boolean isReversed) {}

  private final NonlinearGraph graph;
  private final List<Expression> formulas;
  private final Topology topology;
  private final Budget budget = Budget.ofSeconds(Budget.CASUAL_SECONDS);
  private final Map<List<Scalar>, TrackedReal> heights = new HashMap<>();

  /** Each kind of joint, with a side of a cell at which it occurs. */
  private final Map<Joint, Integer> joints = new LinkedHashMap<>();

  /** The heights at the corners, as doubles and as the fractions that they seem to be. */
  private final double[] corners = new double[3];

  private final List<Scalar> guesses = new ArrayList<>();

  FormulaSeams(NonlinearGraph graph, List<Expression> formulas) {
    this.graph = graph;
    this.formulas = formulas;
    topology = graph.partition().topology();
    for (int side : topology.seams()) {
      int twin = topology.twin(side);
      Expression first = formulas.get(side / 3);
      Expression second = formulas.get(twin / 3);
      joints.putIfAbsent(
          new Joint(first, side % 3, second, twin % 3, topology.isReversed(side)), side);
    }
    for (int k = 0; k < 3; k++) {
      corners[k] = height(onSide(k, Scalar.ZERO)).doubleValue();
      double whole = Math.floor(corners[k]);
      BigFraction rest = new BigFraction(corners[k] - whole, SIMPLE);
      guesses.add(
          Scalar.of(whole).add(Scalar.of(Exact.of(rest.getNumerator(), rest.getDenominator()))));
    }
  }

  /** Returns the heights at the corners of the whole, in doubles. */
  double[] corners() {
    return corners.clone();
  }

  /** Returns them exactly, if the rim {@link #isProvedFlat}. */
  List<Scalar> exactCorners() {
    return List.copyOf(guesses);
  }

  /** Returns whether the surface is proved to be continuous, with its boundary in a plane. */
  boolean isProvedFlat() {
    try {
      return joints.keySet().stream()
              .allMatch(joint -> Identities.areEqual(first(joint), second(joint)))
          && IntStream.of(topology.boundary()).allMatch(this::staysInPlane);
    } catch (InvalidInputException | LimitExceededException e) {
      // A part of a formula has no value on the boundary, or is too long.
      return false;
    }
  }

  private boolean staysInPlane(int side) {
    List<List<Scalar>> vertices = graph.partition().vertices();
    return Identities.areEqual(
        along(formulas.get(side / 3), side % 3, false),
        line(plane(vertices.get(topology.from(side))), plane(vertices.get(topology.to(side)))));
  }

  private Scalar plane(List<Scalar> point) {
    return Vectors.dot(Partition.barycentric(point), guesses);
  }

  private static Expression line(Scalar from, Scalar to) {
    return Expression.sum(
        List.of(Expression.of(from), Expression.of(to.subtract(from)).multiply(FORWARD)));
  }

  /** A formula in x, which runs from 0 to 1 along a side of the plane's triangle. */
  private Expression along(Expression formula, int side, boolean isReversed) {
    Budget.checkInterrupt();
    List<Scalar> from = onSide(side, Scalar.ZERO);
    List<Scalar> to = onSide(side, Scalar.ONE);
    return formula
        .compose(
            Map.of(
                "x", line(from.get(0), to.get(0)),
                "y", line(from.get(1), to.get(1)),
                "z", line(plane(from), plane(to))))
        .compose(Map.of("x", isReversed ? BACKWARD : FORWARD));
  }

  private Expression first(Joint joint) {
    return along(joint.first(), joint.firstSide(), false);
  }

  private Expression second(Joint joint) {
    return along(joint.second(), joint.secondSide(), joint.isReversed());
  }

  private static List<Scalar> onSide(int side, Scalar place) {
    return switch (side) {
      case 0 -> List.of(place, Scalar.ZERO);
      case 1 -> List.of(Scalar.ONE.subtract(place), place);
      default -> List.of(Scalar.ZERO, Scalar.ONE.subtract(place));
    };
  }

  private TrackedReal height(List<Scalar> point) {
    return heights.computeIfAbsent(
        point, at -> graph.detail(at, BITS, budget.share(SHARE)).value());
  }

  /** Refuses a surface that provably tears by more than a little of this range of heights. */
  void requireNoTear(double range) {
    int searched = 0;
    for (Map.Entry<Joint, Integer> entry : joints.entrySet()) {
      Joint joint = entry.getKey();
      List<Scalar> places = new ArrayList<>(CHECKED);
      if (searched++ < SEARCHED) {
        Expression gap = Identities.difference(first(joint), second(joint));
        places.add(Scalar.of(FormulaRange.onBox(gap, List.of("x"), new Interval(0, 1)).peak()));
      }
      int side = entry.getValue();
      int twin = topology.twin(side);
      for (Scalar place : places) {
        TrackedReal gap =
            copy(side, place)
                .subtract(copy(twin, joint.isReversed() ? Scalar.ONE.subtract(place) : place));
        if (Math.abs(gap.doubleValue()) - gap.error() > NEGLIGIBLE * range) {
          throw InvalidInputException.at(
              "psi",
              String.format(
                  Locale.ROOT,
                  "the surface would tear by %.3g along %s, between cells %d and %d; formulas that"
                      + " are 0 wherever z and one of x, y, 1 - x - y are 0 always fit",
                  Math.abs(gap.doubleValue()),
                  topology.edgeName(side, graph.partition()::name),
                  side / 3 + 1,
                  twin / 3 + 1));
        }
      }
    }
  }

  /** The height that a cell has at a place along one of its sides. */
  private TrackedReal copy(int side, Scalar place) {
    Budget.checkInterrupt();
    List<Scalar> point = onSide(side % 3, place);
    int precision = 2 * BITS + Math.max(0, Math.getExponent(graph.bound()));
    List<TrackedReal> tracked = point.stream().map(x -> TrackedReal.of(x, precision)).toList();
    return graph.apply(side / 3, tracked, height(point), precision);
  }
}
