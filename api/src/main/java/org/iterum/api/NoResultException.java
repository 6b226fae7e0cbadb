package org.iterum.api;

/** The quantity does not exist, as when an integral diverges, or could not be shown to exist. */
public final class NoResultException extends IterumException {
  /** Creates the error; the message gives the reason. */
  public NoResultException(String message) {
    super(message);
  }
}
