package org.iterum.api;

/**
 * All analyses and systems by their names, for an extension that builds on them. It is given to a
 * constructor that asks for it, and may be used once the constructor has returned. Immutable.
 *
 * <p>Prepare what you need in {@link Analysis#prepare}, and run it with the context of your own
 * computation. Mistakes then show before anything is computed, and checkpoints and clusters know of
 * the data files that the text names. A call from a running computation may name no file.
 */
public interface Analyses {
  /**
   * Checks a request and returns the work, as an entry of an experiment would.
   *
   * @param type the name of the analysis
   * @param options its keys in YAML, such as <code>{q: 2, digits: 20}</code>; empty for none. The
   *     parameters and systems of the experiment have no meaning here
   * @throws InvalidInputException if the analysis does not take the system or the options
   * @throws LimitExceededException if analyses call each other without end
   */
  Computation prepare(String type, Ifs system, String options);

  /**
   * Returns the system that some YAML names, such as {@code koch-island} or <code>
   * {kind: bernoulli, ratio: 1/2}</code>.
   */
  Ifs system(String text);

  /** Returns these analyses with a name for a system, which options such as {@code to} may use. */
  Analyses withSystem(String name, Ifs system);

  /** Returns only Iterum's own analyses, so that a plugin can call the one whose name it takes. */
  Analyses builtIn();
}
