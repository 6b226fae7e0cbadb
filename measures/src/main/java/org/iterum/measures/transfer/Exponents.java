package org.iterum.measures.transfer;

/** The operator with the weights qⱼ^weight·|Sⱼ′|^slope·exp(constant), or a direction among such. */
record Exponents(double weight, double slope, double constant) {
  static final Exponents WEIGHTS = new Exponents(1, 0, 0);
  static final Exponents SLOPE = new Exponents(0, 1, 0);
  static final Exponents CONSTANT = new Exponents(0, 0, 1);

  Exponents plus(double times, Exponents direction) {
    return new Exponents(
        weight + times * direction.weight,
        slope + times * direction.slope,
        constant + times * direction.constant);
  }
}
