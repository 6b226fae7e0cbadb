package org.iterum.api;

import java.io.Serializable;

/**
 * A family of independent pieces of work, numbered from zero. A piece's value depends on its number
 * alone, never on where or when it runs.
 *
 * @param <T> the value of a piece
 */
@FunctionalInterface
public interface Task<T extends Serializable> extends Serializable {
  /** Computes one piece. */
  T run(int index);
}
