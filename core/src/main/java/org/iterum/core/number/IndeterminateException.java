package org.iterum.core.number;

/**
 * A ball was too wide for an operation, as when a divisor contains zero. More precision or a
 * narrower argument may help.
 */
public final class IndeterminateException extends ArithmeticException {
  /** Creates the exception; the message says what could not be decided. */
  public IndeterminateException(String message) {
    super(message);
  }
}
