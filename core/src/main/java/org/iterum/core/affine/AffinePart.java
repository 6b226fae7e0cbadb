package org.iterum.core.affine;

import java.util.ArrayList;
import java.util.List;
import org.iterum.api.Internal;
import org.iterum.core.affine.AffineCells.Letter;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.Part;
import org.iterum.core.cells.Spot;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * The image of a state's measure under the composition of an address's maps.
 *
 * <p>Most parts are never cut, and each analysis reads only some of what a part knows. So a part
 * holds its parent and its last letter, and finds the rest when asked. What it then keeps is
 * immutable, so threads that race only repeat work.
 */
@Internal
public final class AffinePart implements Part {
  /**
   * Where a part lies, to the last place of its own coordinates and not those of the whole set. So
   * a part near the origin is resolved however small it is.
   *
   * @param map takes the measure of the part's state to the part
   * @param box holds the part, and the rounded images of the state's points
   * @param slack how far rounding may move such an image along each axis
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Placement(DoubleMap map, Interval[] box, double[] slack) {}

  /** The nominal microseconds of a part and its box, for each entry of a map. */
  private static final double COST_PER_ENTRY = 0.05;

  /** A part with a larger entry is always cut: its mean stays sharp where a shear blurs its box. */
  private static final double SMALL_ENTRY = 0x1p-12;

  private final AffineCells tree;
  private final @Nullable AffinePart parent;
  private final @Nullable Letter letter;
  private final double leastMass;
  private final double mostMass;
  private @Nullable Cell cell;
  private @Nullable Box box;
  private @Nullable Spot witness;
  private @Nullable RoundedMap rounded;
  private @Nullable FineMap fine;

  AffinePart(AffineCells tree) {
    this(tree, null, null, 1, 1);
  }

  private AffinePart(
      AffineCells tree,
      @Nullable AffinePart parent,
      @Nullable Letter letter,
      double leastMass,
      double mostMass) {
    this.tree = tree;
    this.parent = parent;
    this.letter = letter;
    this.leastMass = leastMass;
    this.mostMass = mostMass;
  }

  /** Returns the composition in doubles, of which {@code AttractorBox} bounds the rounding. */
  public Cell cell() {
    Cell known = cell;
    if (known == null) {
      known =
          parent == null || letter == null
              ? Cell.whole(tree.system().dimension())
              : parent.cell().then(letter.cell());
      cell = known;
    }
    return known;
  }

  /** Returns the placement. A box that is not tight may overshoot by a thousandth. */
  public Placement placement(boolean isTight) {
    return fine().place(isTight ? tree.box(state()) : tree.looseBox(state()));
  }

  private FineMap fine() {
    FineMap known = fine;
    if (known == null) {
      known =
          parent == null || letter == null
              ? FineMap.identity(tree.system().dimension())
              : parent.fine().after(tree.fineLetters(letter.from()).get(letter.index()));
      fine = known;
    }
    return known;
  }

  /** Returns the system, whose stages are the states. */
  public StagedAffine system() {
    return tree.system();
  }

  @Override
  public int state() {
    return letter == null ? 0 : letter.to();
  }

  @Override
  public Interval mass() {
    return new Interval(leastMass, mostMass);
  }

  @Override
  public double cost() {
    int dimension = tree.system().dimension();
    return COST_PER_ENTRY * dimension * (dimension + 1);
  }

  @Override
  public Box box() {
    Box known = box;
    if (known == null) {
      known =
          tree.isBounded()
              ? tree.box(state()).in(cell()).toBox()
              : Box.everywhere(tree.system().dimension());
      box = known;
    }
    return known;
  }

  @Override
  public List<Part> parts() {
    return tree.isBounded() && isSmall() && tree.box(state()).isRounding(cell(), box())
        ? List.of()
        : images();
  }

  /** Returns the parts, also where only their {@link #placement}s tell them apart. */
  public List<Part> images() {
    List<Letter> letters = tree.letters(state());
    List<Part> parts = new ArrayList<>(letters.size());
    for (int k = 0; k < letters.size(); k++) {
      Letter next = letters.get(k);
      parts.add(
          new AffinePart(
              tree,
              this,
              next,
              Rounding.productDown(leastMass, next.weight().lower()),
              Rounding.productUp(mostMass, next.weight().upper())));
    }
    return parts;
  }

  private boolean isSmall() {
    DoubleMap map = cell().map();
    for (int row = 0; row < map.dimension(); row++) {
      for (int column = 0; column < map.dimension(); column++) {
        if (Math.abs(map.entry(row, column)) > SMALL_ENTRY) {
          return false;
        }
      }
    }
    return true;
  }

  /** The radius has the map's drift, what it makes of the state's error, and its own rounding. */
  @Override
  public Spot witness() {
    Spot known = witness;
    if (known == null) {
      known = tree.isBounded() ? image(tree.witness(state())) : box().spot();
      witness = known;
    }
    return known;
  }

  private Spot image(Spot inner) {
    DoubleMap map = cell().map();
    int size = map.dimension();
    double worst = 0;
    for (int row = 0; row < size; row++) {
      double stretch = 0;
      for (int column = 0; column < size; column++) {
        stretch += Math.abs(map.entry(row, column));
      }
      worst =
          Math.max(
              worst,
              stretch * inner.radius() + AttractorBox.roundingOfImage(map, inner.point(), row));
    }
    double radius = Math.sqrt(size) * (tree.box(state()).drift(cell()) + worst);
    return new Spot(map.apply(inner.point()), radius * Rounding.slack(2 * size + 8));
  }

  @Override
  public Spot mean() {
    return tree.shapes().mean(rounded(), state());
  }

  @Override
  public double spread(double p) {
    return tree.shapes().spread(rounded(), state(), p);
  }

  /** The composition with its errors, which is kept only by a part that has been cut. */
  private RoundedMap rounded() {
    if (parent == null || letter == null) {
      return tree.shapes().frame();
    }
    RoundedMap outer = parent.rounded;
    if (outer == null) {
      outer = parent.rounded();
      parent.rounded = outer;
    }
    return outer.after(tree.shapes().letter(letter.from(), letter.index()));
  }
}
