package org.iterum.core.cells;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Guarantee;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a {@link MapSystem}.
 *
 * <p>Let a be a point of the attractor, and let some words w cover it. If |S_w(a) − a| ≤ (1 −
 * r_w)·R for each, the attractor lies within R of a. The cell of any word v then lies within r_v·R
 * of S_v(a), which is a point of it. A part costs one call of a map for each letter.
 */
final class MapCells implements CellTree {
  /** R is taken from the last level with at most this many words, where 1 − r_w is nearly 1. */
  private static final int COVERING_WORDS = 512;

  /** The nominal microseconds of a part, and of each call of a map. */
  private static final double PART_COST = 0.2;

  private static final double CALL_COST = 0.03;

  private final List<MapSystem.Piece> pieces;
  private final double[] anchor;
  private final double rounding;
  private final double radius;

  MapCells(List<MapSystem.Piece> pieces, double[] anchor, double rounding, Budget budget) {
    this.pieces = pieces;
    this.anchor = anchor;
    this.rounding = rounding;
    List<Word> level = new Word().longer();
    while (level.size() > 1 && level.size() * pieces.size() <= COVERING_WORDS) {
      level = level.stream().flatMap(word -> word.longer().stream()).toList();
    }
    budget.record(level.size() * level.get(0).cost());
    radius =
        level.stream()
            .mapToDouble(
                word -> (MapSystem.distance(word.point, anchor) + 2 * rounding) / (1 - word.ratio))
            .max()
            .orElseThrow();
  }

  @Override
  public Part root() {
    return new Word();
  }

  @Override
  public Guarantee placeGuarantee() {
    return Guarantee.ESTIMATE;
  }

  @Override
  public Guarantee massGuarantee() {
    return Guarantee.ESTIMATE;
  }

  private final class Word implements Part {
    private final @Nullable Word parent;
    private final int letter;
    private final int length;
    private final double ratio;
    private final Interval mass;
    private final double[] point;

    Word() {
      parent = null;
      letter = 0;
      length = 0;
      ratio = 1;
      mass = Interval.ONE;
      point = anchor;
    }

    Word(Word parent, int letter) {
      this.parent = parent;
      this.letter = letter;
      MapSystem.Piece piece = pieces.get(letter);
      length = parent.length + 1;
      ratio = Rounding.productUp(parent.ratio, piece.ratio());
      // A weight has been rounded, summed with the others, and divided.
      mass = parent.mass.multiply(Interval.around(piece.weight(), 4 * Math.ulp(piece.weight())));
      double[] image = anchor.clone();
      for (Word word = this; word.parent != null; word = word.parent) {
        image = pieces.get(word.letter).map().apply(image);
      }
      point = image.clone();
    }

    List<Word> longer() {
      return IntStream.range(0, pieces.size()).mapToObj(next -> new Word(this, next)).toList();
    }

    @Override
    public List<Part> parts() {
      return ratio * radius <= rounding ? List.of() : List.copyOf(longer());
    }

    @Override
    public Interval mass() {
      return mass;
    }

    private double reach() {
      return ratio * radius + rounding;
    }

    @Override
    public Box box() {
      double[] halfWidths = new double[point.length];
      Arrays.fill(halfWidths, reach());
      return Box.around(point, halfWidths);
    }

    @Override
    public Spot witness() {
      return new Spot(point, rounding);
    }

    @Override
    public Spot mean() {
      return new Spot(point, reach());
    }

    @Override
    public double spread(double p) {
      return reach();
    }

    @Override
    public double cost() {
      return PART_COST + CALL_COST * length * point.length;
    }
  }
}
