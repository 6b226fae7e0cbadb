package org.iterum.api;

/** Something that users select by name. */
public interface Extension {
  /** Returns the name: lower case, with hyphens between words. */
  String name();

  /** Returns one sentence for {@code iterum list}. */
  String summary();
}
