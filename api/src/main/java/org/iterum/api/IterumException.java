package org.iterum.api;

/** A failure whose message is meant for the user. Any other exception is an internal fault. */
public abstract sealed class IterumException extends RuntimeException
    permits InvalidInputException, LimitExceededException, NoResultException {
  IterumException(String message) {
    super(message);
  }
}
