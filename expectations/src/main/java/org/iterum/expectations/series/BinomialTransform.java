package org.iterum.expectations.series;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Log2;

/**
 * Turns x₀, x₁, … into yₙ = Σ C(n, k)·xₖ as the terms arrive, with additions alone.
 *
 * <p>It keeps the latest diagonal of the table of sums of neighbours, in fixed point. The numbers
 * are cut into signed 48-bit limbs and stored limb by limb, so a step is a few passes over arrays
 * of longs, and less accuracy means dropping an array. If every input and truncation is within E,
 * the entry made of r sums is within 2ʳE.
 */
final class BinomialTransform {
  private static final int LIMB_BYTES = 6;
  private static final int LIMB_BITS = 8 * LIMB_BYTES;
  private static final long HALF = 1L << (LIMB_BITS - 1);

  private final int capacity;
  private final List<long[]> limbs = new ArrayList<>();
  private int places;
  private int length;
  private double log2Error = Log2.ZERO;
  private Ball pending = Ball.ZERO;

  /** Starts a transform of at most {@code capacity} terms, which must be below 2¹⁴. */
  BinomialTransform(int capacity) {
    this.capacity = capacity;
  }

  /** Returns yₙ − xₙ for the term that comes next. */
  Ball pending() {
    return pending;
  }

  /** Takes the next term. From now on {@code wantedPlaces} binary places are enough. */
  void push(Ball term, int wantedPlaces) {
    if (length == 0) {
      places = wantedPlaces;
    }
    while (places - LIMB_BITS >= wantedPlaces) {
      places -= LIMB_BITS;
      log2Error = ErrorLogs.sum(log2Error, -places);
      if (!limbs.isEmpty()) {
        limbs.remove(0);
      }
    }
    log2Error = Math.max(log2Error, ErrorLogs.sum(term.radius().log2Magnitude(), -places));
    long[] digits = split(term.toFixedPoint(places));
    long[] carries = new long[++length];
    long[] totals = new long[Math.max(digits.length, limbs.size()) + 1];
    boolean carried = false;
    for (int limb = 0; limb < totals.length - 1 || (carried && limb < totals.length); limb++) {
      if (limb == limbs.size()) {
        limbs.add(new long[capacity]);
      }
      totals[limb] = advance(limbs.get(limb), limb < digits.length ? digits[limb] : 0, carries);
      carried = limb == totals.length - 2 && !isZero(carries);
    }
    BigInteger total = join(totals);
    pending =
        Ball.of(total, -places, total.bitLength() + 1).widen(ErrorLogs.toBall(log2Error + length));
    if (length == capacity) {
      limbs.clear();
    }
  }

  /**
   * Replaces one limb of the diagonal by its running sums from {@code first}; returns their total.
   */
  private static long advance(long[] limb, long first, long[] carries) {
    long running = first;
    long total = 0;
    for (int r = 0; r < carries.length; r++) {
      long sum = running + carries[r];
      long carry = (sum + HALF) >> LIMB_BITS;
      long digit = sum - (carry << LIMB_BITS);
      running += limb[r];
      limb[r] = digit;
      carries[r] = carry;
      total += digit;
    }
    return total;
  }

  private static boolean isZero(long[] values) {
    long bits = 0;
    for (long value : values) {
      bits |= value;
    }
    return bits == 0;
  }

  private static long[] split(BigInteger value) {
    byte[] bytes = value.abs().toByteArray();
    long[] digits = new long[(bytes.length + LIMB_BYTES - 1) / LIMB_BYTES];
    for (int i = 0; i < bytes.length; i++) {
      digits[i / LIMB_BYTES] +=
          value.signum() * ((bytes[bytes.length - 1 - i] & 0xFFL) << (8 * (i % LIMB_BYTES)));
    }
    return digits;
  }

  private static BigInteger join(long[] digits) {
    byte[] bytes = new byte[(digits.length + 1) * LIMB_BYTES];
    long rest = 0;
    for (int i = 0; i < bytes.length; i++) {
      if (i % LIMB_BYTES == 0 && i / LIMB_BYTES < digits.length) {
        rest += digits[i / LIMB_BYTES];
      }
      bytes[bytes.length - 1 - i] = (byte) rest;
      rest >>= 8;
    }
    return new BigInteger(bytes);
  }
}
