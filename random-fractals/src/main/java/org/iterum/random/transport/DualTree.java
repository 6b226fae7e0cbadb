package org.iterum.random.transport;

/**
 * Finds the atoms y at which c(x, y) − v(y) is small, without looking at all of them.
 *
 * <p>Each box of a k-d tree bounds v from above twice: by a constant, and by a tilted plane. The
 * cost is bounded from below by a linear function of the squared distance. Where v is smooth, the
 * second bound errs only by the square of the box's width, so a search visits few boxes.
 */
final class DualTree {
  /** Hears of atoms below the limit. */
  @FunctionalInterface
  interface Visitor {
    /** Takes an atom and its cost, and returns the limit for the rest of the search. */
    double visit(int atom, double cost);
  }

  private static final int LEAF = 16;

  /** Thirty-two units, which is more than the operations of any one term. */
  private static final double ROUNDING = 0x1p-48;

  private final Atoms atoms;
  private final Cost cost;
  private final double[] duals;
  private final int dimension;
  private final int depth;
  private final int stride;

  /**
   * For each box, in heap order: the greatest v; the greatest v − tilt·y, with y measured from the
   * low corner; then for each axis the low end, the high end and the tilt.
   */
  private final double[] boxes;

  /**
   * More than the rounding of any bound. A bound has about 2 + 2·dimension terms, each at most p or
   * the size of the box's duals, and the cost of a rounded square is off by p·dimension/2 units.
   */
  private final double margin;

  /** Takes atoms in an order that {@link Orders#start} cuts into compact parts. */
  DualTree(Atoms atoms, double[] duals, Cost cost) {
    this.atoms = atoms;
    this.duals = duals;
    this.cost = cost;
    dimension = atoms.dimension();
    depth = Integer.SIZE - Integer.numberOfLeadingZeros((atoms.size() - 1) / LEAF);
    stride = 2 + 3 * dimension;
    boxes = new double[stride << (depth + 1)];
    double largest = 0;
    for (int level = 0; level <= depth; level++) {
      for (int part = 0; part < 1 << level; part++) {
        int from = Orders.start(atoms.size(), level, part);
        int to = Orders.start(atoms.size(), level, part + 1);
        largest = Math.max(largest, fit(((1 << level) + part) * stride, from, to));
      }
    }
    margin = ROUNDING * ((cost.p() + dimension) * (1 + largest) + cost.p() * dimension);
  }

  /** Returns the magnitude of the numbers in the box's bounds. */
  private double fit(int box, int from, int to) {
    double magnitude = 0;
    for (int axis = 0; axis < dimension; axis++) {
      magnitude += fitAxis(box + 2 + 3 * axis, axis, from, to);
    }
    double level = Double.NEGATIVE_INFINITY;
    double tilted = level;
    for (int atom = from; atom < to; atom++) {
      double rest = duals[atom];
      level = rest > level ? rest : level;
      for (int axis = 0, at = box + 2; axis < dimension; axis++, at += 3) {
        rest -= boxes[at + 2] * ((atoms.at(atom, axis) - boxes[at]) * cost.inverseLength());
      }
      tilted = rest > tilted ? rest : tilted;
    }
    boxes[box] = level;
    boxes[box + 1] = tilted;
    return magnitude + Math.abs(level);
  }

  /** Takes the tilt from a least-squares line. A box too wide for any plane to help gets none. */
  private double fitAxis(int at, int axis, int from, int to) {
    double origin = atoms.at(from, axis);
    double low = origin;
    double high = origin;
    double sumY = 0;
    double sumV = 0;
    double sumYy = 0;
    double sumYv = 0;
    for (int atom = from; atom < to; atom++) {
      double x = atoms.at(atom, axis);
      double y = (x - origin) * cost.inverseLength();
      low = x < low ? x : low;
      high = x > high ? x : high;
      sumY += y;
      sumV += duals[atom];
      sumYy += y * y;
      sumYv += y * duals[atom];
    }
    double tilt = (sumYv * (to - from) - sumY * sumV) / (sumYy * (to - from) - sumY * sumY);
    double rise = Math.abs(tilt) * (high - low) * cost.inverseLength();
    boxes[at] = low;
    boxes[at + 1] = high;
    boxes[at + 2] = rise < 4 ? tilt : 0;
    return rise < 4 ? rise : 0;
  }

  /** Returns a searcher for one thread. */
  Search search(Atoms points) {
    return new Search(points);
  }

  /** The working memory of a search. */
  final class Search {
    private final Atoms points;
    private final int[] stack = new int[depth + 2];
    private final double[] bounds = new double[depth + 2];
    private long steps;

    private Search(Atoms points) {
      this.points = points;
    }

    /** Returns the boxes and atoms looked at so far. */
    long steps() {
      return steps;
    }

    /** Returns the least c − v from a point. */
    double minimum(int point) {
      double[] least = {Double.POSITIVE_INFINITY};
      visit(
          point,
          least[0],
          (atom, value) -> {
            least[0] = Math.min(least[0], value - duals[atom]);
            return least[0];
          });
      return least[0];
    }

    /** Visits every atom whose c − v is below the limit, and some that are within rounding. */
    void visit(int point, double firstLimit, Visitor visitor) {
      double limit = loosened(firstLimit);
      stack[0] = 1;
      bounds[0] = Double.NEGATIVE_INFINITY;
      for (int open = 1; open > 0; ) {
        int box = stack[--open];
        if (bounds[open] > limit) {
          continue;
        }
        if (box >> depth > 0) {
          limit = scan(point, box - (1 << depth), limit, visitor);
          continue;
        }
        double left = bound(point, 2 * box * stride, limit);
        double right = bound(point, (2 * box + 1) * stride, limit);
        int nearer = right < left ? 1 : 0;
        stack[open + 1 - nearer] = 2 * box;
        bounds[open + 1 - nearer] = left;
        stack[open + nearer] = 2 * box + 1;
        bounds[open + nearer] = right;
        open += 2;
        steps += 6;
      }
    }

    private double loosened(double limit) {
      return limit + margin + ROUNDING * Math.abs(limit);
    }

    private double scan(int point, int leaf, double firstLimit, Visitor visitor) {
      double limit = firstLimit;
      int end = Orders.start(atoms.size(), depth, leaf + 1);
      for (int atom = Orders.start(atoms.size(), depth, leaf); atom < end; atom++) {
        double value = cost.between(points, point, atoms, atom);
        if (value - duals[atom] <= limit) {
          limit = loosened(visitor.visit(atom, value));
        }
      }
      steps += LEAF;
      return limit;
    }

    private double bound(int point, int box, double limit) {
      double inverse = cost.inverseLength();
      double near = 0;
      double far = 0;
      for (int axis = 0, at = box + 2; axis < dimension; axis++, at += 3) {
        double below = (boxes[at] - points.at(point, axis)) * inverse;
        double above = (points.at(point, axis) - boxes[at + 1]) * inverse;
        double gap = below > above ? below : above;
        double reach = below > above ? above : below;
        near += gap > 0 ? gap * gap : 0;
        far += reach * reach;
      }
      double nearCost = cost.ofSquare(near > 1e-280 ? near : 0);
      double plain = nearCost - boxes[box];
      if (plain > limit || !(far > near && far > 1e-200) || (cost.p() > 2 && far > 1)) {
        return plain;
      }
      // The cost is at least a line in the square: a chord if it is concave, or else a tangent.
      double anchor = cost.p() > 2 ? (near + far) / 2 : far;
      double height = cost.ofSquare(anchor);
      double slope =
          cost.p() > 2 ? cost.p() / 2 * height / anchor : (height - nearCost) / (far - near);
      if (!(slope > 0 && slope * far <= cost.p() * height)) {
        return plain;
      }
      double tilted = height - slope * anchor - boxes[box + 1];
      double half = 0.5 / slope;
      for (int axis = 0, at = box + 2; axis < dimension; axis++, at += 3) {
        double x = (points.at(point, axis) - boxes[at]) * inverse;
        double width = (boxes[at + 1] - boxes[at]) * inverse;
        double free = x + half * boxes[at + 2];
        double y = free < 0 ? 0 : free > width ? width : free;
        tilted += slope * (y - x) * (y - x) - boxes[at + 2] * y;
      }
      return tilted > plain ? tilted : plain;
    }
  }
}
