package org.iterum.random.law;

/** One pair (pᵢ, Sᵢ) of a drawn scaling law. A map of weight 0 has no descendants. */
public record WeightedMap(double weight, LipschitzMap map) {}
