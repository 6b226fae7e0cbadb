package org.iterum.measures;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;
import org.iterum.measures.system.IntervalIfs;

/**
 * The nonlinear systems that have names. Their measures are conformal, or give each map the same
 * weight.
 */
public final class NonlinearFamilies {
  private NonlinearFamilies() {}

  /**
   * Returns the Julia set of z² − a for a ≥ 2: the maps −√(x + a) and √(x + a) on [−b, b], where b²
   * = a + b. At a = 2 the set is the interval, and its conformal measure is uniform.
   */
  public static LineMeasure quadraticJulia(Scalar a, boolean conformal) {
    int side = a.subtract(Scalar.of(2)).signum();
    if (!a.isReal()
        || side < 0
        || (side > 0 && a.doubleValue() < 2 + 1e-9)
        || a.doubleValue() > 1e9) {
      throw InvalidInputException.at(
          "a",
          "a is "
              + a
              + ", but must be 2, or from 2 + 1e-9 to 1e9; below 2 the Julia set leaves the real"
              + " line");
    }
    Scalar b = Expression.parse("1/2 + sqrt(a + 1/4)").evaluate(Map.of("a", a));
    String root = side == 0 && conformal ? "(x/2 + 1)" : "sqrt(x + a)";
    return measure(
        b.negate(),
        b,
        Stream.of("-" + root, root).map(map -> Expression.parse(map).with(Map.of("a", a))).toList(),
        conformal);
  }

  /**
   * Returns the numbers whose continued fractions use only the given digits: the maps 1/(d + x).
   */
  public static LineMeasure continuedFraction(List<Integer> digits, boolean conformal) {
    if (digits.stream().distinct().count() != digits.size()
        || digits.size() < 2
        || digits.stream().anyMatch(digit -> digit < 1)) {
      throw InvalidInputException.at(
          "digits",
          "digits is "
              + Names.quote(digits.toString())
              + ", but must be two or more different positive integers");
    }
    return measure(
        Scalar.of(Exact.of(1, Collections.max(digits) + 1L)),
        Scalar.ONE,
        digits.stream().map(digit -> Expression.parse("1/(" + digit + " + x)")).toList(),
        conformal);
  }

  private static LineMeasure measure(
      Scalar from, Scalar to, List<Expression> maps, boolean conformal) {
    return LineMeasure.of(
        conformal
            ? IntervalIfs.conformal(from, to, maps)
            : IntervalIfs.of(
                from,
                to,
                maps,
                Collections.nCopies(maps.size(), Expression.parse("1/" + maps.size())),
                false));
  }
}
