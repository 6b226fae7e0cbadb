package org.iterum.random.law;

import java.io.Serializable;
import java.util.List;
import java.util.random.RandomGenerator;

/** Draws a scaling law. It is called from many threads. */
@FunctionalInterface
public interface LawSampler extends Serializable {
  /** Returns weights and maps that depend on the generator's numbers alone. */
  List<WeightedMap> draw(RandomGenerator random);
}
