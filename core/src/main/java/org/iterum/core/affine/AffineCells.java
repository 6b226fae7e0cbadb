package org.iterum.core.affine;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.moments.CentredFrame;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Part;
import org.iterum.core.cells.Spot;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.jspecify.annotations.Nullable;

/**
 * The cells of an affine system, all proved. The states are its stages, and each part is the image
 * of its state's measure under the composition of its address's maps. So what is known of a state
 * is found once, when first needed, and serves all its parts.
 */
@Internal
public final class AffineCells implements CellTree {
  /** An edge of the system's graph: the map with an index among those of one state. */
  record Letter(int from, int index, int to, Cell cell, Interval weight) {}

  /** A witness is steered towards the middle until its cell is this share of the whole. */
  private static final double STEERED = 1e-3;

  /** Maps that hardly contract leave the witness of a state at this depth, with a wider ball. */
  private static final int LONGEST_WORD = 3000;

  /** A loose box may overshoot by this share of the set's size, and is found much sooner. */
  private static final double LOOSE = 1e-3;

  private final StagedAffine system;
  private final Budget budget;
  private final boolean isBounded;
  private final List<List<Letter>> letters;
  private final AtomicReferenceArray<AttractorBox> boxes;
  private final Map<Integer, AttractorBox> looseBoxes = new ConcurrentHashMap<>();
  private final Map<Integer, List<FineMap>> fineLetters = new ConcurrentHashMap<>();
  private final Map<Integer, Spot> witnesses = new ConcurrentHashMap<>();
  private @Nullable MassShapes shapes;

  AffineCells(StagedAffine system, Budget budget) {
    this.system = system;
    this.budget = budget;
    boxes = new AtomicReferenceArray<>(system.stages().size());
    isBounded = system.hasMoments(Double.POSITIVE_INFINITY);
    letters = IntStream.range(0, system.stages().size()).mapToObj(this::lettersOf).toList();
  }

  private List<Letter> lettersOf(int state) {
    AffineIfs stage = system.stages().get(state);
    return IntStream.range(0, stage.cells().size())
        .mapToObj(
            k ->
                new Letter(
                    state,
                    k,
                    system.stageAt(state + 1),
                    stage.cells().get(k),
                    stage.weights().get(k).toInterval()))
        .toList();
  }

  /** Returns the system. */
  public StagedAffine system() {
    return system;
  }

  @Override
  public Part root() {
    return new AffinePart(this);
  }

  @Override
  public Guarantee placeGuarantee() {
    return Guarantee.BOUND;
  }

  @Override
  public Guarantee massGuarantee() {
    return Guarantee.BOUND;
  }

  @Override
  public Centred centred() {
    try {
      CentredFrame frame = CentredFrame.of(system, budget);
      return new Centred(
          new AffineCells(frame.moved(system), budget), frame.centre(), frame.unit());
    } catch (LimitExceededException noCentre) {
      // Maps that contract only on average need not have a mean under equal weights.
      if (isBounded) {
        throw noCentre;
      }
      return CellTree.super.centred();
    }
  }

  boolean isBounded() {
    return isBounded;
  }

  List<Letter> letters(int state) {
    return letters.get(state);
  }

  /** Returns a box around the attractor of a state. */
  public Box hull(int state) {
    return box(state).toBox();
  }

  AttractorBox box(int state) {
    AttractorBox known = boxes.get(state);
    if (known == null) {
      known = AttractorBox.around(system, state);
      boxes.set(state, known);
    }
    return known;
  }

  AttractorBox looseBox(int state) {
    return looseBoxes.computeIfAbsent(state, key -> AttractorBox.around(system, key, LOOSE));
  }

  List<FineMap> fineLetters(int state) {
    return fineLetters.computeIfAbsent(
        state, key -> system.stages().get(key).maps().stream().map(FineMap::of).toList());
  }

  synchronized MassShapes shapes() {
    if (shapes == null) {
      shapes = new MassShapes(system, budget);
    }
    return shapes;
  }

  /** A point that is within a radius of a state's attractor along each axis. */
  Spot witness(int state) {
    return witnesses.computeIfAbsent(state, this::findWitness);
  }

  /** Follows the cells nearest to the middle, until one is as small as rounding. */
  private Spot findWitness(int state) {
    double[] middle = box(state).centre();
    double steered = STEERED * box(state).size();
    Cell cell = Cell.whole(system.dimension());
    AttractorBox around = box(state).in(cell);
    for (int at = state; !around.isRounding(cell) && cell.depth() < LONGEST_WORD; ) {
      List<Letter> choices = letters(at);
      at = choices.get(0).to();
      AttractorBox inner = box(at);
      Cell outer = cell;
      cell =
          Collections.min(
              choices.stream().map(letter -> outer.then(letter.cell())).toList(),
              Comparator.comparingDouble(each -> inner.in(each).detour(middle, steered)));
      around = inner.in(cell);
    }
    return new Spot(around.centre(), around.size());
  }
}
