package org.iterum.api;

/** The request is sound, but a stated limit was reached before there was any value to give. */
public final class LimitExceededException extends IterumException {
  /** Creates the error; the message names the limit. */
  public LimitExceededException(String message) {
    super(message);
  }
}
