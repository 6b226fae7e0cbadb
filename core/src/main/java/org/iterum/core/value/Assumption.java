package org.iterum.core.value;

/** A hypothesis that the user vouches for: the values of the option {@code assume}. */
public enum Assumption {
  /** Some open set is mapped into itself by all maps, with images that do not meet. */
  OPEN_SET;

  /** The help of the option. */
  public static final String HELP =
      "Takes the open set condition on your word, where it cannot be proved or disproved.";

  /** Returns the warning that every result which rests on this assumption must carry. */
  public String warning() {
    return "the open set condition was assumed, not proved: the value holds only if it does";
  }
}
