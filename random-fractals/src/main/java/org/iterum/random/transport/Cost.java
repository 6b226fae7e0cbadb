package org.iterum.random.transport;

import org.iterum.core.number.Rounding;

/** The cost min(cap, (d/length)<sup>p</sup>) of moving unit mass by a distance d. */
record Cost(double p, double length, double inverseLength, double cap) {
  /** Squares below this have lost digits. */
  private static final double TINY = 1e-290;

  /** The reciprocal of a shorter length would be near overflow. */
  private static final double SHORTEST = 1e-300;

  /** Returns a cost that stops growing at 1. */
  static Cost capped(double p, double length) {
    double unit = Math.max(length, SHORTEST);
    return new Cost(p, unit, 1 / unit, 1);
  }

  /**
   * Returns the relative error of a length: a unit each for the difference, the inverse, the
   * product and two roots, and half a unit for each square and sum; doubled, for a norm that
   * rescales.
   */
  static double stretch(int dimension) {
    return (10 + 2 * dimension) * Rounding.UNIT;
  }

  Cost uncapped() {
    return new Cost(p, length, inverseLength, Double.POSITIVE_INFINITY);
  }

  /** Returns the cost for a given (d/length)². */
  double ofSquare(double square) {
    double cost = p == 2 ? square : p == 1 ? Math.sqrt(square) : power(square);
    return cost < cap ? cost : cap;
  }

  private double power(double square) {
    return p == 0.5 ? Math.sqrt(Math.sqrt(square)) : Math.pow(square, p / 2);
  }

  double between(Atoms from, int source, Atoms to, int target) {
    double square = 0;
    for (int axis = 0; axis < from.dimension(); axis++) {
      double gap = (from.at(source, axis) - to.at(target, axis)) * inverseLength;
      square += gap * gap;
    }
    return square > TINY || p >= 2 ? ofSquare(square) : ofTiny(from.distance(source, to, target));
  }

  /** A low power of a quotient that underflows is not small. */
  private double ofTiny(double distance) {
    return p >= 1 || distance * inverseLength >= Double.MIN_NORMAL
        ? Math.pow(distance * inverseLength, p)
        : Math.pow(distance, p) * Math.pow(inverseLength, p);
  }

  /** Returns the mean cost of some flows, over the given total mass. */
  double mean(Atoms from, Atoms to, Flows flows, double total) {
    return flows.sum(k -> between(from, flows.source(k), to, flows.target(k))) / total;
  }
}
