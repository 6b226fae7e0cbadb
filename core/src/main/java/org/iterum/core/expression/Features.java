package org.iterum.core.expression;

import org.iterum.api.Internal;

/**
 * What a formula may do on a box that its values at the nodes of a rule need not show.
 *
 * @param range holds all finite values, as {@link BlockFunction#enclose} does
 * @param size a bound on the modulus; beside a singularity, the modulus at some distance from it
 * @param sharp how far jumps, kinks and narrow peaks may take the formula from one that the rule
 *     resolves
 * @param root the same for roots that reach zero; 0 beside a singularity, which outweighs them
 * @param pole beside a singularity, how much the formula varies at some distance from it
 * @param isSingular whether the formula may grow without bound, by a pole or a logarithm
 * @param points a bit for each point on which those features depend
 */
@Internal
public record Features(
    Enclosure range,
    double size,
    double sharp,
    double root,
    double pole,
    boolean isSingular,
    int points) {
  /** Returns how far a rule's mean may be off without its nodes showing it. */
  public double hidden() {
    return sharp + root;
  }

  /** Returns whether a feature depends on a point, counted from zero. */
  public boolean involves(int point) {
    return (points >> point & 1) != 0;
  }
}
