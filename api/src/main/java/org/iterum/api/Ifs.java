package org.iterum.api;

import java.util.List;

/**
 * A system: what a kind builds and an analysis studies.
 *
 * <p>A <em>capability</em> is an interface that extends this one. A system implements those it can
 * offer, and an analysis asks for the one it needs, so neither has to know the other.
 */
@Capability("any system")
public interface Ifs {
  /** Returns the dimension of the space that the system acts on. */
  int dimension();

  /** Returns what every result about this system has to be read with, such as an unproved claim. */
  default List<String> warnings() {
    return List.of();
  }
}
