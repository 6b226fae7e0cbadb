package org.iterum.random.variable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.number.Interval;
import org.jspecify.annotations.Nullable;

/**
 * Finds, from enclosures, where a rule along one axis must have nodes. The earlier axes are fixed,
 * and the later ones range freely.
 *
 * <p>Cells are halved, the most important first. An analytic cell is done when its corners explain
 * the enclosure of its slopes; if that took halving, it hides a peak and gets short panels. A jump,
 * kink or pole that crosses the cell from face to face is left to the later axes, one that ends in
 * it gets a cut, and one that meets neither face is narrowed down to a gap between two cuts.
 * Whatever is left when the cells run out counts as error.
 */
final class NodePlacement {
  /** The enclosure of a cell may be this many times as wide as what is seen of it. */
  private static final double SLACK = 8;

  /** The relative slope in t that a flat formula may seem to have, as enclosures overestimate. */
  private static final double FLAT = 0.5;

  /** By the number of axes: the width in t down to which features are told apart. */
  private static final double[] MESH = {0, 0, 0.04, 0.2};

  /** By the number of axes: the least width of a gap, in t. */
  private static final double[] RESOLUTION = {0, 1e-14, 1e-13, 1e-8};

  /** An enclosure that is this many times as wide as a formula is large only overestimates it. */
  private static final double LOOSE = 100;

  /**
   * The share of a peak that lies on lines where it is faint enough to pass for an overestimate.
   */
  private static final double FLANK_SHARE = 2e-4;

  /** A gap that no longer matters is still narrowed to this, so that its cuts mark the place. */
  private static final double WIDEST_GAP = 1e-3;

  /** A cell this many units in the last place wide cannot be told from its neighbours. */
  private static final double LEAST_ULPS = 16;

  /** The cells of the outermost survey, and of each of the many inner ones. */
  private static final int MOST_CELLS = 30_000;

  private static final int MOST_INNER_CELLS = 1500;

  /** Nominal microseconds for a cell, beside its enclosures. */
  private static final double CELL_COST = 1;

  /**
   * A part of the axis, with all that the formulas may be on it.
   *
   * @param isExplained whether they are nowhere far from what they are on its faces
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Patch(double from, double to, double mass, Interval[] ranges, boolean isExplained) {}

  /**
   * Why a cell was made: to follow a fault that nodes will see, or in search of what they may not.
   */
  private enum Origin {
    MESH,
    PEAK,
    FAULT
  }

  private final class Cell {
    final double[] from;
    final double[] to;
    final Interval[] box = Terrain.around(pinned);
    final Enclosure[] values;
    final double mass;
    final Origin origin;
    final double priority;

    /** The formulas on the first cell around this one whose enclosure says something. */
    final Enclosure[] around;

    Cell(double[] from, double[] to, Origin origin, @Nullable Cell whole) {
      this.from = from;
      this.to = to;
      this.origin = origin;
      double product = 1;
      for (int k = level; k < box.length; k++) {
        box[k] = side(k, from[k], to[k]);
        product *= axes.get(k).mass(from[k], to[k]);
      }
      mass = product;
      values = terrain.enclose(box);
      around = whole == null || isLoose(whole.around) ? values : whole.around;
      for (int k = 0; k < values.length; k++) {
        terrain.raiseSize(k, weight * mass * values[k].re().abs().lower() / SLACK);
      }
      priority = importance();
    }

    private boolean isLoose(Enclosure[] wider) {
      return IntStream.range(0, wider.length)
          .anyMatch(
              k -> wider[k].width() > LOOSE * Math.max(terrain.size(k), values[k].magnitude()));
    }

    /** The share of a formula's mean that may be at stake. */
    double importance() {
      double most = 0;
      for (int k = 0; k < values.length && weight * mass > 0; k++) {
        most = Math.max(most, weight * mass * values[k].width() / terrain.size(k));
      }
      return most;
    }

    double width(int axis) {
      return to[axis] - from[axis];
    }

    boolean isAtLimit(int axis) {
      return width(axis) <= RESOLUTION[box.length]
          || box[axis].width() <= LEAST_ULPS * Math.ulp(box[axis].magnitude());
    }

    /** If no node lies in this cell, a rule takes it for its surroundings. */
    Patch withSurroundings() {
      return new Patch(from[level], to[level], mass, ranges(around), false);
    }

    Patch toPatch(boolean isExplained) {
      return new Patch(from[level], to[level], mass, ranges(values), isExplained);
    }
  }

  private final Terrain terrain;
  private final List<Axis> axes;
  private final int level;
  private final double[] pinned;
  private final double weight;
  private final double negligible;
  private final Queue<Cell> queue =
      new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.priority));

  /** The places at which a fault ends, or turns back. */
  final NavigableSet<Double> cuts = new TreeSet<>();

  /** The slivers in which no node may lie. */
  final List<Patch> gaps = new ArrayList<>();

  /** The cells that need nodes of their own. */
  final List<Patch> peaks = new ArrayList<>();

  /** The cells beside faults, which need nodes unless every fault has its cuts. */
  final List<Patch> besideFaults = new ArrayList<>();

  /** The cells that were not looked into. */
  final List<Patch> unseen = new ArrayList<>();

  private final NavigableMap<Double, Double> eventful = new TreeMap<>();
  private double neglected;
  private double inPeaks;
  private boolean leavesFaults;

  /**
   * Surveys an axis.
   *
   * @param pinned the points on the earlier axes, and {@code weight} their density
   * @param negligible the share of a mean that a cell may get wrong
   */
  NodePlacement(Terrain terrain, int level, double[] pinned, double weight, double negligible) {
    this.terrain = terrain;
    this.level = level;
    this.pinned = pinned;
    this.weight = weight;
    this.negligible = negligible;
    axes = terrain.axes();
    addFirstCells(level, new double[axes.size()], new double[axes.size()]);
    int cells = level == 0 ? MOST_CELLS : MOST_INNER_CELLS;
    while (!queue.isEmpty() && cells-- > 0 && terrain.budget().left() > 0) {
      terrain.budget().record(CELL_COST);
      Cell cell = queue.remove();
      if (isAnalytic(cell.values)) {
        lookForPeak(cell);
      } else {
        locateFault(cell);
      }
    }
    while (!queue.isEmpty()) {
      Cell cell = queue.remove();
      unseen.add(cell.toPatch(false));
      noteIfBesideFault(cell);
      markEventful(cell);
    }
  }

  private void addFirstCells(int axis, double[] from, double[] to) {
    if (axis == axes.size()) {
      queue.add(new Cell(from.clone(), to.clone(), Origin.MESH, null));
      return;
    }
    double[] first = axes.get(axis).firstCuts();
    for (int i = 1; i < first.length; i++) {
      from[axis] = first[i - 1];
      to[axis] = first[i];
      addFirstCells(axis + 1, from, to);
    }
  }

  private Interval side(int axis, double from, double to) {
    return Axis.around(axes.get(axis).pointAt(from), axes.get(axis).pointAt(to));
  }

  private void noteIfBesideFault(Cell cell) {
    if (cell.origin == Origin.FAULT && weight * cell.mass > negligible) {
      besideFaults.add(cell.withSurroundings());
    }
  }

  private void lookForPeak(Cell cell) {
    noteIfBesideFault(cell);
    if (cell.importance() <= negligible) {
      neglected += cell.importance();
      return;
    }
    int steepest = unexplainedAxis(cell);
    if (steepest >= 0) {
      halve(cell, steepest, Origin.PEAK);
    } else if (cell.origin == Origin.PEAK) {
      peaks.add(cell.withSurroundings());
      if (level < axes.size() - 1 && isSmall(cell)) {
        inPeaks += cell.importance();
      }
      // A cell that is very narrow on this axis may hold the faint flank of a peak.
      for (int k = level; k < axes.size(); k++) {
        if (cell.width(k) * (k == level ? 2 : 1) < Quadrature.finestSeen(axes.size())) {
          markEventful(cell);
        }
      }
    }
  }

  private boolean isSmall(Cell cell) {
    return IntStream.range(level, axes.size())
        .allMatch(k -> 4 * cell.width(k) < Quadrature.finestSeen(axes.size()));
  }

  /** The axis along which a formula may change far more than its corners show, or else −1. */
  private int unexplainedAxis(Cell cell) {
    int lanes = 1 << (axes.size() - level);
    double[][] corners = new double[axes.size()][lanes];
    for (int k = 0; k < corners.length; k++) {
      double first = k < level ? pinned[k] : axes.get(k).pointAt(cell.from[k]);
      double last = k < level ? pinned[k] : axes.get(k).pointAt(cell.to[k]);
      int bit = k < level ? 0 : 1 << (k - level);
      Arrays.setAll(corners[k], lane -> (lane & bit) == 0 ? first : last);
    }
    double[][] values = terrain.values(corners, lanes);
    for (int formula = 0; formula < values.length; formula++) {
      if (cell.values[formula].width() == 0) {
        continue;
      }
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (double value : values[formula]) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
      double greatest = 0;
      int steepest = -1;
      for (int k = level; k < axes.size(); k++) {
        double change = cell.isAtLimit(k) ? 0 : terrain.change(formula, k, cell.box);
        double allowed = SLACK * (most - least) + FLAT * cell.width(k) * Math.max(most, -least);
        if (change > allowed
            && (change > greatest
                || (change == greatest && cell.width(k) > cell.width(steepest)))) {
          greatest = change;
          steepest = k;
        }
      }
      if (steepest >= 0) {
        return steepest;
      }
    }
    return -1;
  }

  private void locateFault(Cell cell) {
    Enclosure[] near = face(cell, cell.from[level], 0);
    Enclosure[] far = face(cell, cell.to[level], 0);
    boolean isExplained = explains(cell.values, near, far);
    boolean isSeen = isExplained && !(isAnalytic(near) && isAnalytic(far));
    boolean isInnermost = level == axes.size() - 1;
    boolean matters = cell.importance() > negligible;
    boolean isNarrow = cell.width(level) <= WIDEST_GAP;
    if (!matters && !isNarrow && (isSeen || (isExplained && weight * cell.mass <= negligible))) {
      neglected += cell.importance();
      markEventful(cell);
    } else if (isSeen && !isInnermost) {
      follow(cell, isAnalytic(near) ? cell.to[level] : cell.from[level]);
    } else if (cell.isAtLimit(level)
        || (isInnermost && isBlurred(cell, near, far))
        || (!matters && isInnermost && isNarrow && isAwayFromZero(cell))) {
      gaps.add(cell.toPatch(isExplained));
      markEventful(cell);
    } else {
      halve(cell, level, Origin.FAULT);
    }
  }

  /** Follows a fault that meets a face, and cuts there unless it goes on through both. */
  private void follow(Cell cell, double face) {
    int widest = level;
    for (int k = level + 1; k < axes.size(); k++) {
      widest = cell.width(k) > cell.width(widest) ? k : widest;
    }
    if (cell.width(widest) > MESH[axes.size()]) {
      halve(cell, widest, Origin.MESH);
      return;
    }
    markEventful(cell);
    leavesFaults = true;
    if (isAnalytic(face(cell, cell.from[level], 2)) || isAnalytic(face(cell, cell.to[level], 2))) {
      cuts.add(face);
    }
  }

  /** The formulas on a face, which is extended by some cells along the later axes. */
  private Enclosure[] face(Cell cell, double place, int extension) {
    Interval[] box = cell.box.clone();
    box[level] = side(level, place, place);
    for (int k = level + 1; k < box.length && extension > 0; k++) {
      double reach = extension * cell.width(k);
      box[k] = side(k, cell.from[k] - reach, cell.to[k] + reach);
    }
    return terrain.enclose(box);
  }

  private static boolean explains(Enclosure[] whole, Enclosure[] near, Enclosure[] far) {
    for (int k = 0; k < whole.length; k++) {
      Interval seen = near[k].re().hull(far[k].re());
      if (!whole[k].isAnalytic() && whole[k].re().width() > SLACK * seen.width()) {
        return false;
      }
    }
    return true;
  }

  /** Whether rounding spreads a fault over all of a narrow cell, so that halving tells no more. */
  private boolean isBlurred(Cell cell, Enclosure[] near, Enclosure[] far) {
    return cell.width(level) <= WIDEST_GAP
        && !isAnalytic(near)
        && !isAnalytic(far)
        && explains(cell.values, near, far);
  }

  /** Logarithms and negative powers are taken of the formulas, so their zeros are poles too. */
  private static boolean isAwayFromZero(Cell cell) {
    return Arrays.stream(cell.values)
        .allMatch(value -> value.isAnalytic() || value.re().certainSign() != 0);
  }

  private static boolean isAnalytic(Enclosure[] values) {
    for (Enclosure value : values) {
      if (!value.isAnalytic()) {
        return false;
      }
    }
    return true;
  }

  static Interval[] ranges(Enclosure[] values) {
    return Arrays.stream(values).map(Enclosure::re).toArray(Interval[]::new);
  }

  private void halve(Cell cell, int axis, Origin origin) {
    double[] upTo = cell.to.clone();
    double[] onFrom = cell.from.clone();
    upTo[axis] = (cell.from[axis] + cell.to[axis]) / 2;
    onFrom[axis] = upTo[axis];
    queue.add(new Cell(cell.from, upTo, origin, cell));
    queue.add(new Cell(onFrom, cell.to, origin, cell));
  }

  /** Cells are halves of halves, so two of them are nested or do not overlap. */
  private void markEventful(Cell cell) {
    double from = cell.from[level];
    double to = cell.to[level];
    Map.Entry<Double, Double> before = eventful.floorEntry(from);
    if (level < axes.size() - 1 && (before == null || before.getValue() < to)) {
      eventful.subMap(from, to).clear();
      eventful.put(from, to);
    }
  }

  /**
   * Returns a survey of each strand of the formulas. A fault that is left to the later axes would
   * otherwise hide a feature beside it.
   */
  List<NodePlacement> ofStrands() {
    return leavesFaults
        ? terrain.strands().stream()
            .map(strand -> new NodePlacement(strand, level, pinned, weight, negligible))
            .toList()
        : List.of();
  }

  /** Whether the later axes need a survey of their own at a place on this one. */
  boolean isEventful(double place) {
    Map.Entry<Double, Double> before = eventful.floorEntry(place);
    return before != null && place <= before.getValue();
  }

  /** The share of a mean that the cells which do not matter may get wrong together. */
  double neglected() {
    return weight > 0 ? neglected / weight + FLANK_SHARE * Math.min(1, inPeaks / weight) : 0;
  }
}
