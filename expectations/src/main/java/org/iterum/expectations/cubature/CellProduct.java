package org.iterum.expectations.cubature;

import java.util.ArrayList;
import java.util.List;
import org.iterum.core.expression.FeatureFinder;
import org.iterum.core.expression.Features;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;

/** A cell for each point of a function. */
record CellProduct(List<Panel> cells) {
  /** The nominal microseconds of keeping a product in a queue. */
  private static final double QUEUE_MICROSECONDS = 1;

  double mass() {
    double mass = 1;
    for (Panel cell : cells) {
      mass *= cell.mass;
    }
    return mass;
  }

  /** Returns the relative error of the mass. */
  double massError() {
    double error = 0;
    for (Panel cell : cells) {
      error += cell.massError;
    }
    return error;
  }

  /** Returns an interval for each variable. */
  Interval[] box() {
    int dimension = cells.get(0).box.length;
    Interval[] box = new Interval[cells.size() * dimension];
    for (int point = 0; point < cells.size(); point++) {
      System.arraycopy(cells.get(point).box, 0, box, point * dimension, dimension);
    }
    return box;
  }

  /** Returns a formula's features here, for a rule of some degree, and counts the work. */
  Features features(FeatureFinder finder, int degree, Budget budget) {
    budget.record(finder.cost() + QUEUE_MICROSECONDS);
    return finder.on(box(), degree);
  }

  /** Returns the point with the largest cell, among those on which some features depend. */
  int largest(Features features) {
    int best = 0;
    for (int point = 1; point < cells.size(); point++) {
      boolean isAlike = features.involves(point) == features.involves(best);
      if (isAlike ? cells.get(point).size > cells.get(best).size : features.involves(point)) {
        best = point;
      }
    }
    return best;
  }

  /** Returns the products into which cutting the cell of one point divides this one. */
  List<CellProduct> parts(int point, Budget budget) {
    List<CellProduct> parts = new ArrayList<>();
    Panel[] changed = cells.toArray(new Panel[0]);
    for (Panel part : cells.get(point).parts(budget)) {
      changed[point] = part;
      parts.add(new CellProduct(List.of(changed)));
    }
    return parts;
  }
}
