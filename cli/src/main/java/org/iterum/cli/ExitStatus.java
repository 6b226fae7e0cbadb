package org.iterum.cli;

/** The exit statuses. */
final class ExitStatus {
  static final int OK = 0;
  static final int INTERNAL_FAULT = 1;
  static final int WRONG_INPUT = 2;
  static final int PARTIAL = 3;

  private ExitStatus() {}
}
