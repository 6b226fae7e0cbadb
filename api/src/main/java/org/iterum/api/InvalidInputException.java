package org.iterum.api;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The input is wrong. The message says what is wrong and how to mend it. */
public final class InvalidInputException extends IterumException {
  private final List<String> path;

  /** Creates an error about the input as a whole. */
  public InvalidInputException(String message) {
    this(message, List.of());
  }

  private InvalidInputException(String message, List<String> path) {
    super(message);
    this.path = path;
  }

  /** Returns an error about one option, so that its line can be named. */
  public static InvalidInputException at(String key, String message) {
    return new InvalidInputException(message, List.of(key));
  }

  /** Runs {@code action}, and places the input errors that it throws under {@code key}. */
  public static <T> T within(String key, Supplier<T> action) {
    try {
      return action.get();
    } catch (InvalidInputException e) {
      throw e.under(key);
    }
  }

  /** Refuses a value outside {@code min} to {@code max}, both included. */
  public static void requireRange(String key, long value, long min, long max) {
    if (value < min || value > max) {
      throw at(key, key + " is " + value + ", but must be from " + min + " to " + max);
    }
  }

  /** Returns this error with a key or list index put before its path. */
  public InvalidInputException under(String key) {
    return new InvalidInputException(
        String.valueOf(getMessage()), Stream.concat(Stream.of(key), path.stream()).toList());
  }

  /** Returns the keys and list indices (from zero) that lead to the wrong value. */
  public List<String> path() {
    return path;
  }
}
