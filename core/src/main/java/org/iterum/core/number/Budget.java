package org.iterum.core.number;

import java.math.BigDecimal;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.jspecify.annotations.Nullable;

/**
 * A limit on work, in nominal seconds. Work is counted in operations and never by the clock, so
 * where a computation stops does not depend on the machine. Counting work also stops it, with a
 * {@link CancellationException}, if its thread was interrupted. An instance serves one thread.
 */
public final class Budget {
  /** The usual limit. */
  @Internal public static final double DEFAULT_SECONDS = 300;

  /** The usual limit of methods in double precision, which gain little from more. */
  @Internal public static final double NUMERICAL_SECONDS = 60;

  /** The usual limit for refining a result when no accuracy was asked for. */
  @Internal public static final double CASUAL_SECONDS = 5;

  /** The nominal microseconds that the product of two square roots takes. */
  private static final double PAIR_OF_ROOTS = 0.25;

  /** Work without which there is no value at all may exceed any budget by this many seconds. */
  private static final double GRACE_SECONDS = 2;

  private final double seconds;
  private final double overdraft;
  private final @Nullable Budget whole;
  private double left;

  private Budget(double seconds, double overdraft, double left, @Nullable Budget whole) {
    this.overdraft = overdraft;
    this.seconds = seconds;
    this.left = left;
    this.whole = whole;
  }

  /** Returns a budget of about this many seconds on one core. */
  public static Budget ofSeconds(double seconds) {
    return new Budget(checked(seconds), GRACE_SECONDS * 1e6, seconds * 1e6, null);
  }

  /**
   * Returns the budget of a user who set none. Refining stops after these seconds, but work without
   * which there is no value may take 60 more.
   */
  public static Budget byDefault(double seconds) {
    return new Budget(checked(seconds), NUMERICAL_SECONDS * 1e6, seconds * 1e6, null);
  }

  /** Returns {@code seconds}, after checking that it can be a budget. */
  @Internal
  public static double checked(double seconds) {
    if (!(seconds > 0 && seconds <= 1e7)) {
      throw InvalidInputException.at(
          "budget", "budget is " + seconds + ", but must be above 0 and at most 1e7 seconds");
    }
    return seconds;
  }

  /**
   * Checks the option {@code budget}, and returns what makes one for each run.
   *
   * @param usual the nominal seconds if none are given
   */
  public static Supplier<Budget> supplier(@Nullable Double given, double usual) {
    if (given == null) {
      return () -> byDefault(usual);
    }
    double seconds = checked(given);
    return () -> ofSeconds(seconds);
  }

  /** Returns a fraction of what remains; what is spent of it is spent of this budget too. */
  public Budget share(double fraction) {
    return new Budget(seconds, overdraft, fraction * left, this);
  }

  /** Returns a budget of its own for one of so many equal tasks, which may run side by side. */
  @Internal
  public Budget forOneOf(int tasks) {
    return new Budget(seconds, overdraft / tasks, left / tasks, null);
  }

  /** Returns the nominal microseconds that remain, which is negative after an overdraft. */
  public double left() {
    return left;
  }

  /**
   * Returns a share for work without which there is no value at all. It holds what remains of the
   * whole budget, and the overdraft.
   */
  @Internal
  public Budget withCredit() {
    return new Budget(seconds, overdraft, credit(), this);
  }

  private double credit() {
    return whole == null ? left + overdraft : whole.credit();
  }

  /** Counts work, in nominal microseconds, for a caller that watches {@link #left()} itself. */
  public void record(double microseconds) {
    left -= microseconds;
    if (whole != null) {
      whole.record(microseconds);
    } else {
      checkInterrupt();
    }
  }

  /**
   * Stops a computation whose thread has been interrupted. Counting work does this too.
   *
   * @throws CancellationException if it has
   */
  public static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  /**
   * Counts work that is about to be done, in nominal microseconds.
   *
   * @throws LimitExceededException if that is more than remains
   */
  public void spend(double microseconds) {
    if (microseconds > left) {
      throw new LimitExceededException(exhausted());
    }
    record(microseconds);
  }

  /** Spends the cost of a sum of {@code terms} products that gave {@code value}, and returns it. */
  @Internal
  public <T extends Numeric<T>> T spendOn(T value, int terms) {
    double length = value.bitLength() / 1000.0;
    spend(
        value instanceof Exact exact
            ? terms * (ofRoots(exact.termCount()) + 3 * length + 0.1 * length * length)
                + 8 * length
                + length * length
            : terms * 2 * ofProduct(value.bitLength()));
    return value;
  }

  /** A product meets every root of one factor with every root of the other. */
  private static double ofRoots(int count) {
    return Math.max(1, PAIR_OF_ROOTS * count * count);
  }

  /** Returns the nominal microseconds that a product and a sum of two {@link Ball}s take. */
  @Internal
  public static double ofProduct(double bits) {
    return 0.25 + bits * 2.5e-4 + bits * bits * 1.2e-7;
  }

  /** Returns the reason to give when the budget has stopped a computation. */
  public String exhausted() {
    return "a budget of "
        + BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString()
        + " nominal seconds allows no more; raise budget";
  }
}
