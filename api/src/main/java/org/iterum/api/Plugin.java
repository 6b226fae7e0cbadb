package org.iterum.api;

import java.util.List;
import java.util.ServiceLoader;

/**
 * The one {@link ServiceLoader} service: a list of extensions.
 *
 * <p>Extensions are listed as classes. Each is built once, through the constructor marked {@code
 * jakarta.inject.Inject}, or else the one without arguments, or else its only public one. That may
 * ask for {@link Analyses}, and for the {@code Set} of all extensions of another type.
 */
public interface Plugin {
  /** Returns the kinds of system that this plugin adds. */
  default List<Class<? extends IfsKind<?>>> kinds() {
    return List.of();
  }

  /** Returns the metrics that this plugin adds. */
  default List<Class<? extends Metric<?, ?>>> metrics() {
    return List.of();
  }

  /** Returns the analyses that this plugin adds. */
  default List<Class<? extends Analysis<?, ?>>> analyses() {
    return List.of();
  }

  /** Returns the executors that this plugin adds. */
  default List<Class<? extends Executor>> executors() {
    return List.of();
  }
}
