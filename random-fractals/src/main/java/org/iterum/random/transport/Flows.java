package org.iterum.random.transport;

import java.util.function.IntToDoubleFunction;
import org.iterum.core.number.Rounding;

/** A list of amounts that go from a source to a target, of a fixed capacity. */
final class Flows {
  /**
   * The relative error of a mean cost: two units each for an amount, the total, the compensated sum
   * and each of up to two powers, and one each for the products and the quotient; with room for
   * their products.
   */
  static final double ROUNDING = 16 * Rounding.UNIT;

  private final int[] sources;
  private final int[] targets;
  private final WideIntegers amounts;
  private int size;

  Flows(int capacity) {
    sources = new int[capacity];
    targets = new int[capacity];
    amounts = new WideIntegers(capacity);
  }

  int size() {
    return size;
  }

  int source(int flow) {
    return sources[flow];
  }

  int target(int flow) {
    return targets[flow];
  }

  WideIntegers amounts() {
    return amounts;
  }

  void add(int source, int target, WideIntegers from, int entry) {
    sources[size] = source;
    targets[size] = target;
    amounts.set(size++, from, entry);
  }

  /** Adds a flow of the lesser of two entries, unless that is zero, and takes it from both. */
  void move(int source, int target, WideIntegers first, int i, WideIntegers second, int j) {
    if (first.isZero(i) || second.isZero(j)) {
      return;
    }
    if (first.isLess(i, second, j)) {
      add(source, target, first, i);
    } else {
      add(source, target, second, j);
    }
    first.subtract(i, amounts, size - 1);
    second.subtract(j, amounts, size - 1);
  }

  /** Adds flows whose ends are places in two lists of atoms. */
  void addAll(Flows other, int[] sourceAtoms, int[] targetAtoms) {
    for (int k = 0; k < other.size; k++) {
      add(sourceAtoms[other.sources[k]], targetAtoms[other.targets[k]], other.amounts, k);
    }
  }

  Flows reversed() {
    Flows reversed = new Flows(size);
    for (int k = 0; k < size; k++) {
      reversed.add(targets[k], sources[k], amounts, k);
    }
    return reversed;
  }

  /** Returns Σ amount·value over the flows, for values that are not negative. */
  double sum(IntToDoubleFunction value) {
    double sum = 0;
    double lost = 0;
    for (int k = 0; k < size; k++) {
      double term = amounts.doubleValue(k) * value.applyAsDouble(k) - lost;
      double next = sum + term;
      lost = (next - sum) - term;
      sum = next;
    }
    return sum;
  }
}
