package org.iterum.core.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.api.NoResultException;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.OpaqueFunction;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Polynomial;
import org.jspecify.annotations.Nullable;

/**
 * A function of one or several independent points. Immutable.
 *
 * <p>The first point is {@code x, y, z} or {@code x1, x2, ...}; the second is {@code u, v, w} or
 * {@code u1, u2, ...}; point k is {@code x_k, y_k, z_k} or {@code x1_k, x2_k, ...}. Coordinate j of
 * point k, both from zero, is variable number k·dimension + j.
 */
public final class Integrand {
  private static final Pattern COORDINATE =
      Pattern.compile("(?:([xyzuvw])|([xu])([1-9]\\d{0,2}))(?:_([1-9]))?");
  private static final String LETTERS = "xyzuvw";

  /** None for a function that is given as code. */
  private final @Nullable Expression expression;

  private final Supplier<BlockFunction> compiler;
  private final int dimension;
  private final int points;
  private final DoubleUnaryOperator singularPart;

  private Integrand(
      @Nullable Expression expression,
      Supplier<BlockFunction> compiler,
      int dimension,
      int points,
      DoubleUnaryOperator singularPart) {
    this.expression = expression;
    this.compiler = compiler;
    this.dimension = dimension;
    this.points = points;
    this.singularPart = singularPart;
  }

  /**
   * Returns a function of points with {@code dimension} coordinates.
   *
   * @throws InvalidInputException if a variable is not such a coordinate
   */
  public static Integrand of(Expression expression, int dimension) {
    ToIntFunction<String> index = name -> index(name, dimension);
    int last = expression.variables().stream().mapToInt(index).max().orElse(0);
    return new Integrand(
        expression, () -> expression.compile(index), dimension, last / dimension + 1, mass -> 0);
  }

  /** Returns a function that is given as code, of the coordinates of each point in turn. */
  @Internal
  public static Integrand of(OpaqueFunction code, int dimension, int points) {
    return new Integrand(
        null, () -> BlockFunction.of(code, points * dimension), dimension, points, mass -> 0);
  }

  /**
   * Returns this function with what is known of its singularities under a measure.
   *
   * @param part gives the integral of the modulus over so much mass, taken nearest to them
   */
  @Internal
  public Integrand withSingularPart(DoubleUnaryOperator part) {
    return new Integrand(expression, compiler, dimension, points, part);
  }

  double singularPart(double mass) {
    return singularPart.applyAsDouble(mass);
  }

  /** Returns whether a name stands for a coordinate in some dimension. */
  @Internal
  public static boolean isCoordinate(String name) {
    return COORDINATE.matcher(name).matches();
  }

  /** Returns the number of a variable. */
  @Internal
  public int index(String name) {
    return index(name, dimension);
  }

  private static int index(String name, int dimension) {
    Matcher parts = COORDINATE.matcher(name);
    int letter = LETTERS.indexOf(name.charAt(0));
    if (!parts.matches() || (letter >= 3 && parts.group(4) != null)) {
      throw new InvalidInputException(
          "unknown name "
              + Names.quote(name)
              + "; define it under parameters, or use a coordinate: "
              + names(dimension));
    }
    int axis = parts.group(1) != null ? letter % 3 : Integer.parseInt(parts.group(3)) - 1;
    if (axis >= dimension) {
      throw new InvalidInputException(
          "the system has dimension %s, so there is no coordinate '%s'; use %s"
              .formatted(dimension, name, names(dimension)));
    }
    return (parts.group(4) != null ? Integer.parseInt(parts.group(4)) - 1 : letter / 3) * dimension
        + axis;
  }

  private static String names(int dimension) {
    return dimension <= 3
        ? "x, y, z".substring(0, 3 * dimension - 2)
            + " (and "
            + "u, v, w".substring(0, 3 * dimension - 2)
            + " for a second point)"
        : "x1 to x" + dimension + " (and u1 to u" + dimension + " for a second point)";
  }

  /** Returns whether the function is given as code, so that nothing is proved of it. */
  @Internal
  public boolean isOpaque() {
    return expression == null;
  }

  /** Returns the formula of a function that is not {@link #isOpaque opaque}. */
  @Internal
  public Expression expression() {
    return Objects.requireNonNull(expression);
  }

  /** Returns the number of coordinates of each point. */
  public int dimension() {
    return dimension;
  }

  /** Returns the number of points. */
  public int points() {
    return points;
  }

  /** Returns the function for use on blocks of doubles. */
  public BlockFunction compile() {
    return compiler.get();
  }

  /** Returns whether the function is proved to be continuous on the whole space. */
  @Internal
  public boolean isContinuous() {
    Interval[] space = new Interval[points * dimension];
    Arrays.fill(space, Interval.ALL);
    return !isOpaque() && compile().enclose(space).regularity() != Enclosure.Regularity.BROKEN;
  }

  /** Returns the error for a value that is infinite or undefined at one entry of a block. */
  @Internal
  public static NoResultException notFinite(double[][] variables, int entry) {
    String point =
        Arrays.stream(variables)
            .map(values -> Double.toString(values[entry]))
            .collect(Collectors.joining(", "));
    return new NoResultException(
        "the function has no finite value in double precision at ("
            + point
            + "); the integral may diverge");
  }

  /** Refuses an option that is not a point with {@code dimension} real coordinates. */
  public static void requirePoint(String key, List<Scalar> point, int dimension) {
    if (point.size() != dimension || !point.stream().allMatch(Scalar::isReal)) {
      throw InvalidInputException.at(
          key,
          "%s is %s, but must be %s real coordinate%s"
              .formatted(key, Names.quote(point.toString()), dimension, dimension == 1 ? "" : "s"));
    }
  }

  /**
   * Returns what results call the coordinates: x, y and z, or in more dimensions x1, x2 and so on.
   */
  @Internal
  public static List<String> axisNames(int dimension) {
    return dimension <= 3
        ? List.of("x", "y", "z").subList(0, dimension)
        : IntStream.rangeClosed(1, dimension).mapToObj(axis -> "x" + axis).toList();
  }

  /**
   * Returns the product of powers of so many coordinates, as the option {@code powers} gives them.
   */
  public static Expression monomial(List<Integer> powers, int dimension) {
    if (powers.size() != dimension) {
      throw InvalidInputException.at(
          "powers",
          "powers has %s entries, but the system has dimension %s; give one for each coordinate"
              .formatted(powers.size(), dimension));
    }
    powers.forEach(
        power -> InvalidInputException.requireRange("powers", power, 0, Polynomial.MAX_DEGREE));
    if (powers.stream().mapToInt(power -> power).sum() > Polynomial.MAX_DEGREE) {
      throw InvalidInputException.at(
          "powers", "the powers may sum to at most " + Polynomial.MAX_DEGREE);
    }
    return Expression.parse(
        IntStream.range(0, dimension)
            .mapToObj(axis -> "x" + (axis + 1) + "^" + powers.get(axis))
            .collect(Collectors.joining("*")));
  }
}
