package org.iterum.core.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.iterum.api.Internal;
import org.jspecify.annotations.Nullable;

/** A product of powers of variables that are numbered from zero. Immutable. */
@Internal
public final class Monomial {
  /** The empty product. */
  public static final Monomial ONE = new Monomial(new int[0]);

  /** Has no trailing zero. */
  private final int[] powers;

  private Monomial(int[] powers) {
    this.powers = powers;
  }

  /** Returns the monomial with these powers, none of which may be negative. */
  public static Monomial of(int... powers) {
    int length = 0;
    for (int i = 0; i < powers.length; i++) {
      if (powers[i] < 0) {
        throw new IllegalArgumentException(
            "a power is " + powers[i] + ", but must not be negative");
      }
      length = powers[i] > 0 ? i + 1 : length;
    }
    return new Monomial(Arrays.copyOf(powers, length));
  }

  /** Returns one variable. */
  public static Monomial variable(int index) {
    return ONE.times(index, 1);
  }

  /** Returns all monomials up to a degree in some variables, by ascending degree. */
  public static List<Monomial> upTo(int degree, int variables) {
    List<Monomial> all = new ArrayList<>(List.of(ONE));
    for (int i = 0; i < all.size() && all.get(i).degree() < degree; i++) {
      for (int variable = Math.max(0, all.get(i).lastVariable());
          variable < variables;
          variable++) {
        all.add(all.get(i).times(variable, 1));
      }
    }
    return all;
  }

  /** Returns the power of a variable. */
  public int power(int variable) {
    return variable < powers.length ? powers[variable] : 0;
  }

  /** Returns the number of the last variable that occurs; −1 if none does. */
  public int lastVariable() {
    return powers.length - 1;
  }

  /** Returns the sum of the powers. */
  public int degree() {
    int sum = 0;
    for (int power : powers) {
      sum += power;
    }
    return sum;
  }

  /** Returns the product. */
  public Monomial multiply(Monomial other) {
    int[] sum = new int[Math.max(powers.length, other.powers.length)];
    Arrays.setAll(sum, i -> power(i) + other.power(i));
    return new Monomial(sum);
  }

  /** Returns this monomial with the power of one variable changed by {@code change}. */
  public Monomial times(int variable, int change) {
    int[] changed = Arrays.copyOf(powers, Math.max(powers.length, variable + 1));
    changed[variable] += change;
    return of(changed);
  }

  /** Returns the factor in {@code count} variables from {@code first} on, numbered from zero. */
  public Monomial slice(int first, int count) {
    return first >= powers.length ? ONE : of(Arrays.copyOfRange(powers, first, first + count));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial that && Arrays.equals(powers, that.powers);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int power : powers) {
      hash = hash * 0x9E3779B1 + power + 1;
    }
    return hash;
  }

  @Override
  public String toString() {
    return Arrays.toString(powers);
  }
}
