package org.iterum.api;

/**
 * An extension with options.
 *
 * @param <O> a record whose components carry {@link Option}
 */
public interface Configurable<O extends Record> extends Extension {
  /** Returns the options record, the single source for binding, validation and documentation. */
  Class<O> options();
}
