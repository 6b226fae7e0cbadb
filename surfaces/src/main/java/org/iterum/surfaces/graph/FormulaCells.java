package org.iterum.surfaces.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.iterum.api.Guarantee;
import org.iterum.core.affine.RoundedMap;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Part;
import org.iterum.core.cells.Spot;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a {@link NonlinearGraph}, all proved.
 *
 * <p>The graph lies in a prism over the triangle, and the cell of a word in that prism's image,
 * which is enclosed from the innermost map out. If all heights in Z have ∂Ψᵢ/∂z in Sᵢ, then Ψᵢ(B,
 * Z) lies in Ψᵢ(B, m) + Sᵢ·(Z − m) for the middle m of Z. So boxes shrink, however often z occurs
 * in a formula. A part costs one enclosure of a formula for each letter.
 */
final class FormulaCells implements CellTree {
  /** The nominal microseconds of one letter, for the box and the witness. */
  private static final double LETTER_COST = 2;

  /** Maps that hardly contract end their words here, with wider boxes. */
  private static final int LONGEST_WORD = 3000;

  private record Letter(int cell, RoundedMap base, Interval slope, Interval weight, double ratio) {}

  /** The heights over the convex hull of some points of the plane, each given by two intervals. */
  private record Prism(List<Interval[]> corners, Interval heights) {
    Interval extent(int axis) {
      Interval extent = corners.get(0)[axis];
      for (Interval[] corner : corners) {
        extent = extent.hull(corner[axis]);
      }
      return extent.intersect(new Interval(0, 1));
    }

    Box box() {
      return Box.of(extent(0), extent(1), heights);
    }
  }

  private final CompiledMaps compiled;
  private final List<Letter> letters = new ArrayList<>();
  private final Prism whole;

  /** Holds the fixed point of the map that contracts most. */
  private final Prism anchor;

  FormulaCells(SimplexGraph graph, CompiledMaps compiled, FormulaBounds proved, Budget budget) {
    this.compiled = compiled;
    for (int cell = 0; cell < graph.partition().size(); cell++) {
      RoundedMap base = RoundedMap.of(graph.partition().maps().get(cell));
      Interval weight = graph.weights().get(cell).toInterval();
      double ratio = Math.max(base.norm(), graph.contraction(cell));
      letters.add(new Letter(cell, base, proved.slope(cell), weight, ratio));
    }
    whole =
        new Prism(
            List.of(
                new Interval[] {Interval.ZERO, Interval.ZERO},
                new Interval[] {Interval.ONE, Interval.ZERO},
                new Interval[] {Interval.ZERO, Interval.ONE}),
            proved.heights());
    Letter fastest = Collections.min(letters, Comparator.comparingDouble(Letter::ratio));
    Word word = new Word();
    while (word.canBeCut()) {
      word = new Word(word, fastest);
    }
    budget.record(word.cost());
    Prism smallest = word.image(whole);
    anchor =
        new Prism(
            Collections.singletonList(new Interval[] {smallest.extent(0), smallest.extent(1)}),
            smallest.heights());
  }

  @Override
  public Part root() {
    return new Word();
  }

  @Override
  public Guarantee placeGuarantee() {
    return Guarantee.BOUND;
  }

  @Override
  public Guarantee massGuarantee() {
    return Guarantee.BOUND;
  }

  private Prism image(Letter letter, Prism prism) {
    Interval middle = Interval.of(prism.heights().middle());
    return new Prism(
        prism.corners().stream().map(letter.base()::apply).toList(),
        compiled
            .enclose(letter.cell(), prism.extent(0), prism.extent(1), middle)
            .add(letter.slope().multiply(prism.heights().subtract(middle)))
            .intersect(whole.heights()));
  }

  /** What it keeps is immutable, so threads that race only repeat work. */
  private final class Word implements Part {
    private final @Nullable Word parent;
    private final @Nullable Letter last;
    private final int length;
    private final double ratio;
    private final Interval mass;
    private @Nullable Box box;
    private @Nullable Spot witness;

    Word() {
      parent = null;
      last = null;
      length = 0;
      ratio = 1;
      mass = Interval.ONE;
    }

    Word(Word parent, Letter last) {
      this.parent = parent;
      this.last = last;
      length = parent.length + 1;
      ratio = parent.ratio * last.ratio();
      mass = parent.mass.multiply(last.weight());
    }

    boolean canBeCut() {
      return ratio > Rounding.UNIT && length < LONGEST_WORD;
    }

    Prism image(Prism prism) {
      Prism image = prism;
      for (Word word = this; word != null && word.last != null; word = word.parent) {
        image = FormulaCells.this.image(word.last, image);
      }
      return image;
    }

    @Override
    public List<Part> parts() {
      return canBeCut()
          ? letters.stream().<Part>map(next -> new Word(this, next)).toList()
          : List.of();
    }

    @Override
    public Interval mass() {
      return mass;
    }

    @Override
    public Box box() {
      Box known = box;
      if (known == null) {
        known = image(whole).box();
        box = known;
      }
      return known;
    }

    @Override
    public Spot witness() {
      Spot known = witness;
      if (known == null) {
        known = image(anchor).box().spot();
        witness = known;
      }
      return known;
    }

    @Override
    public double cost() {
      return LETTER_COST * (length + 1);
    }
  }
}
