package org.iterum.expectations.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.Progress;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.IndeterminateException;
import org.iterum.core.number.Log2;
import org.iterum.core.number.Powers;

/**
 * Solves for the moments M(j, k) = E[wʲw̄ᵏ] of a similarity system in the unit disc, degree by
 * degree.
 *
 * <p>Under w ↦ aw + b the moments become bʲb̄ᵏ·Σ C(j, p)·C(k, q)·tᵖt̄^q·M(p, q) with t = a/b: a
 * {@link BinomialTransform} in each index. That is O(N³) additions and only O(N²) products.
 *
 * <p>Since |a| + |b| ≤ 1, each equation averages the lower moments, and their errors do not grow.
 * So each degree takes the earlier ones as exact, and adds its own radius to their error.
 */
final class PlaneMoments {
  /** The entries that one thread takes at a time. */
  private static final int BATCH = 8;

  private final int order;
  private final IntUnaryOperator bits;
  private final List<Piece> pieces = new ArrayList<>();

  private PlaneMoments(UnitSystem system, int order, IntUnaryOperator bits) {
    this.order = order;
    this.bits = bits;
    AffineIfs stage = system.stages().get(0);
    for (int i = 0; i < stage.maps().size(); i++) {
      Budget.checkInterrupt();
      pieces.add(new Piece(system, stage.maps().get(i), stage.weights().get(i)));
    }
  }

  /**
   * Returns the moments, with about {@code bits} places at each degree; these fall by 1 or more.
   */
  static PlaneTable of(UnitSystem system, int order, IntUnaryOperator bits, Context context) {
    PlaneMoments solver = new PlaneMoments(system, order, bits);
    ComplexBall[][] moments = new ComplexBall[order + 1][];
    double[] errors = new double[order + 1];
    Context silent = context.withProgress(Progress.NONE);
    for (int n = 0; n <= order; n++) {
      int degree = n;
      List<ComplexBall> solved = new ArrayList<>();
      silent.executeLocally(
          "moments",
          n / 2 / BATCH + 1,
          batch ->
              IntStream.rangeClosed(batch * BATCH, Math.min(degree / 2, (batch + 1) * BATCH - 1))
                  .mapToObj(k -> solver.solve(degree - k, k))
                  .toList(),
          solved::addAll);
      moments[n] = solved.toArray(ComplexBall[]::new);
      errors[n] =
          ErrorLogs.sum(
              n == 0 ? Log2.ZERO : errors[n - 1],
              solved.stream()
                  .mapToDouble(moment -> moment.radius().log2Magnitude())
                  .max()
                  .orElseThrow());
      context.progress().update("moments", (long) n * n, (long) order * order);
    }
    return new PlaneTable(moments, errors);
  }

  /** Returns a, for the matrix of z ↦ az or z ↦ a·z̄. */
  static ComplexBall multiplier(List<List<ComplexBall>> matrix) {
    return ComplexBall.of(matrix.get(0).get(0).re(), matrix.get(1).get(0).re());
  }

  /** Returns whether the matrix of a similarity is that of z ↦ a·z̄. */
  static boolean isMirrored(List<List<ComplexBall>> matrix) {
    List<ComplexBall> top = matrix.get(0);
    List<ComplexBall> bottom = matrix.get(1);
    Ball determinant =
        top.get(0).multiply(bottom.get(1)).subtract(top.get(1).multiply(bottom.get(0))).re();
    if (determinant.containsZero()) {
      throw new IndeterminateException("a rotation cannot be told from a reflection");
    }
    return determinant.certainSign() < 0;
  }

  /** Solves M = K + αM + βM̄. The entries of one degree touch different transforms. */
  private ComplexBall solve(int j, int k) {
    int precision = bits.applyAsInt(j + k) + j + k + 32;
    ComplexBall known = ComplexBall.ZERO;
    ComplexBall direct = ComplexBall.ONE;
    ComplexBall mirrored = ComplexBall.ZERO;
    for (Piece piece : pieces) {
      known = known.add(piece.fromLowerDegrees(j, k, precision).multiply(piece.weight));
      ComplexBall factor = monomial(piece.multipliers, j, k, precision).multiply(piece.weight);
      direct = piece.mirrored ? direct : direct.subtract(factor);
      mirrored = piece.mirrored ? mirrored.add(factor) : mirrored;
    }
    ComplexBall moment =
        j == 0
            ? ComplexBall.ONE
            : known
                .multiply(direct.conjugate())
                .add(known.conjugate().multiply(mirrored))
                .divide(direct.norm().subtract(mirrored.norm()));
    for (Piece piece : pieces) {
      piece.push(j, k, moment.midpoint(), precision);
    }
    return moment;
  }

  private static ComplexBall monomial(List<ComplexBall> powers, int j, int k, int precision) {
    return powers.get(j).toBall(precision).multiply(powers.get(k).toBall(precision).conjugate());
  }

  /** A transform of complex terms. */
  private record Transform(BinomialTransform re, BinomialTransform im) {
    Transform(int capacity) {
      this(new BinomialTransform(capacity), new BinomialTransform(capacity));
    }

    ComplexBall pending() {
      return ComplexBall.of(re.pending(), im.pending());
    }

    void push(ComplexBall term, int places) {
      re.push(term.re(), places);
      im.push(term.im(), places);
    }
  }

  /** One map's share of the equations. */
  private final class Piece {
    final Ball weight;
    final boolean mirrored;
    final List<ComplexBall> multipliers;
    private final double log2Offset;

    /** Empty if the offset is too small to matter: then it only adds to the error. */
    private final List<ComplexBall> offsets;

    private final List<ComplexBall> quotients;

    /** Column q transforms the first index; row j then transforms the second. */
    private final List<Transform> columns;

    private final List<Transform> rows;

    Piece(UnitSystem system, AffineMap map, Scalar weight) {
      int precision = bits.applyAsInt(0) + 64;
      this.weight = weight.toBall(precision).re();
      List<List<ComplexBall>> matrix =
          map.matrix().stream()
              .map(row -> row.stream().map(entry -> entry.toBall(precision)).toList())
              .toList();
      mirrored = isMirrored(matrix);
      multipliers = Powers.upTo(multiplier(matrix), order);
      ComplexBall offset =
          ComplexBall.of(
                  system.toBall(map.offset().get(0), 2 * precision).re(),
                  system.toBall(map.offset().get(1), 2 * precision).re())
              .toBall(precision);
      log2Offset = offset.log2Magnitude();
      boolean negligible = offset.containsZero() || log2Offset < -precision;
      offsets = negligible ? List.of() : Powers.upTo(offset, order);
      quotients = negligible ? List.of() : Powers.upTo(multiplier(matrix).divide(offset), order);
      columns =
          IntStream.rangeClosed(0, order / 2).mapToObj(q -> new Transform(order - q + 1)).toList();
      rows =
          IntStream.rangeClosed(0, order)
              .mapToObj(j -> new Transform(Math.min(j, order - j) + 1))
              .toList();
    }

    ComplexBall fromLowerDegrees(int j, int k, int precision) {
      if (offsets.isEmpty()) {
        return ComplexBall.ZERO.widen(ErrorLogs.toBall(log2Offset + Log2.of(j + k + 1)));
      }
      return columns
          .get(k)
          .pending()
          .add(rows.get(j).pending())
          .multiply(monomial(offsets, j, k, precision));
    }

    void push(int j, int k, ComplexBall moment, int precision) {
      if (offsets.isEmpty()) {
        return;
      }
      int places =
          bits.applyAsInt(j + k) + (int) Math.ceil((j + k) * (1 + Math.min(0, log2Offset))) + 12;
      ComplexBall term =
          monomial(quotients, j, k, precision).multiply(mirrored ? moment.conjugate() : moment);
      rows.get(j).push(columns.get(k).pending().add(term), places);
      columns.get(k).push(term, places);
      if (j != k && j < columns.size()) {
        columns.get(j).push(term.conjugate(), places);
      }
    }
  }
}
