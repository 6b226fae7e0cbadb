package org.iterum.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A base for analyses, which holds what they say about themselves. Only {@link #prepare} is left to
 * write.
 *
 * @param <S> the capability needed
 * @param <O> the options record
 */
public abstract class DescribedAnalysis<S extends Ifs, O extends Record> extends Described<O>
    implements Analysis<S, O> {
  private final Class<S> capability;
  private final @Nullable Restriction<S> restriction;

  /** Describes an analysis of all systems that have a capability. */
  protected DescribedAnalysis(String name, String summary, Class<S> capability, Class<O> options) {
    this(name, summary, capability, null, options);
  }

  /** Describes an analysis of those that also pass a restriction, if there is one. */
  protected DescribedAnalysis(
      String name,
      String summary,
      Class<S> capability,
      @Nullable Restriction<S> restriction,
      Class<O> options) {
    super(name, summary, options);
    this.capability = capability;
    this.restriction = restriction;
  }

  @Override
  public final Class<S> capability() {
    return capability;
  }

  @Override
  public final Optional<Restriction<S>> restriction() {
    return Optional.ofNullable(restriction);
  }
}
