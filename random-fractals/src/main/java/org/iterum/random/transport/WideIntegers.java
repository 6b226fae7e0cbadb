package org.iterum.random.transport;

import java.math.BigInteger;

/** An array of integers from 0 to 2¹²⁴, in which mass is moved without rounding. */
final class WideIntegers {
  /** Sums of amounts stay below 2 to this power. */
  static final int BITS = 123;

  private static final int LIMB = 62;
  private static final long MASK = (1L << LIMB) - 1;

  /** The high limb of each entry, then its low limb. */
  private final long[] limbs;

  WideIntegers(int size) {
    this(new long[2 * size]);
  }

  private WideIntegers(long[] limbs) {
    this.limbs = limbs;
  }

  int size() {
    return limbs.length / 2;
  }

  WideIntegers copy() {
    return new WideIntegers(limbs.clone());
  }

  WideIntegers select(int[] indices) {
    WideIntegers selected = new WideIntegers(indices.length);
    for (int i = 0; i < indices.length; i++) {
      selected.set(i, this, indices[i]);
    }
    return selected;
  }

  void set(int i, BigInteger value) {
    limbs[2 * i] = value.shiftRight(LIMB).longValueExact();
    limbs[2 * i + 1] = value.longValue() & MASK;
  }

  /** Sets an entry to the integer part of a double. */
  void set(int i, double value) {
    long high = (long) (value * 0x1p-62);
    limbs[2 * i] = high;
    limbs[2 * i + 1] = (long) (value - (double) high * 0x1p62);
  }

  void set(int i, WideIntegers from, int j) {
    limbs[2 * i] = from.limbs[2 * j];
    limbs[2 * i + 1] = from.limbs[2 * j + 1];
  }

  void add(int i, WideIntegers from, int j) {
    long low = limbs[2 * i + 1] + from.limbs[2 * j + 1];
    limbs[2 * i] += from.limbs[2 * j] + (low >> LIMB);
    limbs[2 * i + 1] = low & MASK;
  }

  void subtract(int i, WideIntegers from, int j) {
    long low = limbs[2 * i + 1] - from.limbs[2 * j + 1];
    limbs[2 * i] += (low >> LIMB) - from.limbs[2 * j];
    limbs[2 * i + 1] = low & MASK;
  }

  boolean isLess(int i, WideIntegers other, int j) {
    long high = limbs[2 * i] - other.limbs[2 * j];
    return high < 0 || (high == 0 && limbs[2 * i + 1] < other.limbs[2 * j + 1]);
  }

  boolean isZero(int i) {
    return (limbs[2 * i] | limbs[2 * i + 1]) == 0;
  }

  double doubleValue(int i) {
    return (double) limbs[2 * i] * 0x1p62 + (double) limbs[2 * i + 1];
  }

  /** Returns the sum, as an array of one. */
  WideIntegers total() {
    WideIntegers total = new WideIntegers(1);
    for (int i = 0; i < size(); i++) {
      total.add(0, this, i);
    }
    return total;
  }
}
