package org.iterum.expectations.cubature;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.iterum.core.affine.AffinePart;
import org.iterum.core.affine.AffinePart.Placement;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.Part;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Part} with what rules need to know of it, kept for all the pairs that hold it. One
 * thread cuts it, and any may read it.
 */
final class Panel {
  /** The weights of a rule on one panel, a factor for them all, and their relative error. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Weights(double[] each, double factor, double error) {}

  /** A cell must span this many roundings of a node, or its nodes say little. */
  private static final double RESOLVED_SLACKS = 256;

  /** Squares and products of anything smaller may underflow. */
  private static final double SMALLEST = 1e-140;

  /** Maps contract each other's roundings, which leaves those of a formula or two. */
  private static final double RELATIVE_SLACK = 0x1p-50;

  /** The nominal microseconds of a panel, and of one product in an affine part's placement. */
  private static final double PANEL_MICROSECONDS = 0.3;

  private static final double PRODUCT_MICROSECONDS = 0.01;

  /** Fitting weights takes this many microseconds, and a quadrature as long as so many parts. */
  private static final double FIT_MICROSECONDS = 16;

  private static final double QUADRATURE_IN_PARTS = 3;

  final Part part;
  final int depth;

  /** Takes a rule's nodes to the part: from its state's attractor, or else from the unit cube. */
  final DoubleMap map;

  /** Holds the part and its rounded nodes. */
  final Interval[] box;

  /** How far rounding may move a node along each axis. */
  final double[] slack;

  /** The longest side of the box. */
  final double size;

  final double mass;

  /** The relative error of the mass. */
  final double massError;

  /** The part, if it is an affine image of its state's measure, and so takes that one's rule. */
  private final @Nullable AffinePart image;

  /** Any other part takes the nodes of the unit cube, with weights that are fitted to it. */
  private final Map<Rule, Optional<Weights>> fitted;

  private final boolean isTight;
  private boolean isFinal;
  private boolean isPaid;
  private @Nullable List<Panel> parts;

  private Panel(Part part, int depth, boolean isTight, double[] outerSlack) {
    this.part = part;
    this.depth = depth;
    this.isTight = isTight;
    image = part instanceof AffinePart affine ? affine : null;
    Placement placement = image != null ? image.placement(isTight) : place(part.box(), outerSlack);
    map = placement.map();
    box = placement.box();
    slack = placement.slack();
    fitted = image != null ? Map.of() : new ConcurrentHashMap<>(2);
    double longest = 0;
    for (Interval side : box) {
      longest = Math.max(longest, side.upper() - side.lower());
    }
    size = longest;
    Interval known = part.mass();
    mass = known.middle();
    massError = mass > 0 ? known.radius() / mass : 0;
  }

  /** Takes the root of a tree, and whether a feature on the edge of a cell needs a tight box. */
  static Panel whole(Part root, int dimension, boolean isTight) {
    return new Panel(root, 0, isTight, new double[dimension]);
  }

  /** A map may cancel digits, so a part is placed no better than its whole, unless it ends at 0. */
  private static Placement place(Box around, double[] outerSlack) {
    int size = around.dimension();
    Interval[] box = around.sides();
    double[] slack = new double[size];
    double[] entries = new double[size * (size + 1)];
    for (int axis = 0; axis < size; axis++) {
      double own = RELATIVE_SLACK * box[axis].magnitude();
      boolean endsAtZero = Math.min(Math.abs(around.low(axis)), Math.abs(around.high(axis))) <= own;
      slack[axis] = endsAtZero ? own : Math.max(own, outerSlack[axis]);
      box[axis] = box[axis].widen(slack[axis]);
      entries[axis * (size + 1) + axis] = around.high(axis) - around.low(axis);
      entries[axis * (size + 1) + size] = around.low(axis);
    }
    return new Placement(DoubleMap.ofRows(size, entries), box, slack);
  }

  /** Returns the parts. A panel that turns out to have none gives itself, as not resolvable. */
  List<Panel> parts(Budget budget) {
    if (parts == null) {
      List<Part> inner = image != null ? image.images() : part.parts();
      parts = new ArrayList<>(inner.size());
      for (Part each : inner) {
        parts.add(new Panel(each, depth + 1, isTight, slack));
      }
      if (inner.isEmpty()) {
        parts.add(new Panel(part, depth, isTight, slack));
        parts.get(0).isFinal = true;
      }
      int axes = box.length;
      double placing =
          image != null
              ? PRODUCT_MICROSECONDS * axes * axes * (axes + 1)
              : parts.get(0).part.cost();
      budget.record(parts.size() * (PANEL_MICROSECONDS + placing));
    }
    return parts;
  }

  /** Returns whether the parts of this whole have rules. */
  boolean hasRules() {
    return image != null || Rules.canBeFittedTo(part);
  }

  /** Returns the system whose stages give their rules to the parts of this whole. */
  StagedAffine model() {
    return image != null ? image.system() : Presets.unitCube(box.length);
  }

  /** Returns the stage of the model whose rule this part takes. */
  int stage() {
    return image != null ? image.state() : 0;
  }

  /** Returns the weights of such a rule; none if the part has no quadrature. */
  Optional<Weights> weights(Rule rule) {
    return image != null
        ? Optional.of(new Weights(rule.weights, mass, massError))
        : fitted.computeIfAbsent(rule, this::fit);
  }

  private Optional<Weights> fit(Rule rule) {
    return part.quadrature()
        .map(own -> new Weights(rule.solve(rule.basis.integrals(own, part.box())), 1, own.error()));
  }

  /** Counts the work of the weights, the first time that a rule is planned here. */
  void payForWeights(Budget budget) {
    if (!isPaid && image == null) {
      isPaid = true;
      budget.record(FIT_MICROSECONDS + QUADRATURE_IN_PARTS * part.cost());
    }
  }

  /** Whether doubles can tell the parts apart. */
  boolean isResolvable() {
    for (int axis = 0; axis < box.length; axis++) {
      if (box[axis].upper() - box[axis].lower() > RESOLVED_SLACKS * slack[axis]) {
        return !isFinal && size > SMALLEST && mass > SMALLEST;
      }
    }
    return false;
  }

  /** Whether the part is a single point. */
  boolean isAtom() {
    return map.norm() == 0;
  }
}
