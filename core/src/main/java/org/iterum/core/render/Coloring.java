package org.iterum.core.render;

/** What the colours of a picture show. */
public enum Coloring {
  /** The logarithm of the measure in each pixel. */
  DENSITY,
  /** The first map of each point's address. */
  FIRST_MAP,
  /** Only the attractor, whatever the weights. */
  SOLID
}
