package org.iterum.cli.truth;

/** The trials of some analyses. An implementation needs a constructor without arguments. */
interface Subject {
  /** Draws new systems, and compares at least one value of each of its analyses. */
  void round(Trials trials);
}
