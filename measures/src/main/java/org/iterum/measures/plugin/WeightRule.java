package org.iterum.measures.plugin;

/** Weights by name. */
public enum WeightRule {
  /** Equal weights. */
  UNIFORM,
  /** The weights |S′|^α. */
  HAUSDORFF
}
