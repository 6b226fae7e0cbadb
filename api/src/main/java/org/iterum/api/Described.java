package org.iterum.api;

/**
 * A base for extensions, which holds what they say about themselves.
 *
 * @param <O> the options record
 */
public abstract class Described<O extends Record> implements Configurable<O> {
  private final String name;
  private final String summary;
  private final Class<O> options;

  /** Takes the name, the summary and the options record. */
  protected Described(String name, String summary, Class<O> options) {
    this.name = name;
    this.summary = summary;
    this.options = options;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String summary() {
    return summary;
  }

  @Override
  public final Class<O> options() {
    return options;
  }
}
