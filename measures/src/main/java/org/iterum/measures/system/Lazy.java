package org.iterum.measures.system;

import java.util.function.Supplier;
import org.iterum.api.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A value that is computed once, when first needed.
 *
 * @param <T> its type
 */
@Internal
public final class Lazy<T> {
  private final Supplier<T> source;
  private @Nullable T value;

  /** Takes the computation. */
  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  /** Returns the value. */
  public synchronized T get() {
    if (value == null) {
      value = source.get();
    }
    return value;
  }
}
