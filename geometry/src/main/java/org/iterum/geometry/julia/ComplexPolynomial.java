package org.iterum.geometry.julia;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.api.NoResultException;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Monomial;

/**
 * A polynomial of degree 2 to 32 in double precision. It is held about the mean of its roots, where
 * its coefficients do not cancel. Immutable.
 */
public final class ComplexPolynomial implements Serializable {
  /** What {@link #escape} returns for an orbit that is drawn into a cycle. */
  public static final double BOUNDED = -1;

  /** What it returns when the iterations run out. */
  public static final double UNDECIDED = -2;

  private static final int MAX_DEGREE = 32;
  private static final int ROOT_STEPS = 200;

  /** From the constant up. */
  private final double[] re;

  private final double[] im;

  private final int degree;
  private final double radius;
  private final boolean isPure;

  private final double centreX;
  private final double centreY;

  private ComplexPolynomial(double[] re, double[] im, double centreX, double centreY) {
    this.centreX = centreX;
    this.centreY = centreY;
    this.re = re;
    this.im = im;
    degree = re.length - 1;
    double leading = Math.hypot(re[degree], im[degree]);
    double farthest = 0;
    for (int k = 0; k < degree; k++) {
      double size = Math.hypot(re[k], im[k]) + (k == 1 ? 2 : 0);
      farthest =
          Math.max(farthest, Math.pow(2 * (degree + 1) * size / leading, 1.0 / (degree - k)));
    }
    radius = farthest;
    isPure = IntStream.range(1, degree).allMatch(k -> re[k] == 0 && im[k] == 0);
    if (!(radius < 1e4 && radius > 1e-4)) {
      throw new InvalidInputException(
          "the Julia set may be larger than 1e4 or smaller than 1e-4; rescale z");
    }
  }

  /** Reads a polynomial in z. */
  public static ComplexPolynomial of(Expression formula) {
    if (!Set.of("z").containsAll(formula.variables())
        || formula.degree().orElse(MAX_DEGREE + 1) > MAX_DEGREE
        || Pattern.compile("\\b(re|im|conj)\\(").matcher(formula.toString()).find()) {
      throw new InvalidInputException(
          Names.quote(formula.toString())
              + " is not a polynomial in z of degree at most "
              + MAX_DEGREE);
    }
    Budget budget = Budget.ofSeconds(Budget.CASUAL_SECONDS);
    Map<Monomial, ComplexBall> terms =
        formula.toPolynomial(name -> 0, constant -> constant.toBall(1024), budget).terms();
    int degree =
        terms.entrySet().stream()
            .filter(term -> !term.getValue().containsZero())
            .mapToInt(term -> term.getKey().degree())
            .max()
            .orElse(0);
    if (degree < 2) {
      throw new InvalidInputException(
          "the polynomial has degree " + degree + ", but a Julia set needs at least 2");
    }
    List<ComplexBall> all =
        IntStream.rangeClosed(0, degree)
            .mapToObj(k -> terms.getOrDefault(Monomial.of(k), ComplexBall.ZERO))
            .collect(Collectors.toCollection(ArrayList::new));
    ComplexBall centre =
        all.get(degree - 1).divide(all.get(degree).multiply(Scalar.of(-degree).toBall(1024)));
    for (int done = 0; done < degree; done++) {
      for (int k = degree - 1; k >= done; k--) {
        all.set(k, all.get(k).add(centre.multiply(all.get(k + 1))));
      }
    }
    all.set(0, all.get(0).subtract(centre));
    all.replaceAll(term -> term.containsZero() ? ComplexBall.ZERO : term);
    return new ComplexPolynomial(
        all.stream().mapToDouble(term -> term.re().doubleValue()).toArray(),
        all.stream().mapToDouble(term -> term.im().doubleValue()).toArray(),
        centre.re().doubleValue(),
        centre.im().doubleValue());
  }

  int degree() {
    return degree;
  }

  double centre(int axis) {
    return axis == 0 ? centreX : centreY;
  }

  /** Returns |p′|² at a point, measured from the centre. */
  double squaredSlope(double x, double y) {
    double a = 0;
    double b = 0;
    for (int k = degree; k > 0; k--) {
      double next = a * x - b * y + k * re[k];
      b = a * y + b * x + k * im[k];
      a = next;
    }
    return a * a + b * b;
  }

  /** Beyond this distance from the centre, a step more than doubles the distance. */
  double radius() {
    return radius;
  }

  /**
   * Follows z ↦ p(z) + c, and returns a count of the steps to escape that varies smoothly with the
   * start; or {@link #BOUNDED} once the derivative along the orbit has all but vanished; or {@link
   * #UNDECIDED}.
   */
  double escape(double startX, double startY, double cx, double cy, int iterations) {
    double far = 400 * (radius * radius + cx * cx + cy * cy);
    double x = startX - centreX;
    double y = startY - centreY;
    double stretch = 1;
    for (int step = 0; step < iterations; step++) {
      double square = x * x + y * y;
      if (square > far) {
        double shift = 2 * Math.log(Math.hypot(re[degree], im[degree])) / (degree - 1);
        double reached = Math.log(Math.min(square, Double.MAX_VALUE)) + shift;
        double needed = Math.log(400 * radius * radius) + shift;
        return Math.max(0, step + 1 - Math.log(reached / needed) / Math.log(degree));
      }
      double a = re[degree];
      double b = im[degree];
      double slopeA = 0;
      double slopeB = 0;
      for (int k = degree - 1; k >= 0; k--) {
        double nextSlope = slopeA * x - slopeB * y + a;
        slopeB = slopeA * y + slopeB * x + b;
        slopeA = nextSlope;
        double next = a * x - b * y + re[k];
        b = a * y + b * x + im[k];
        a = next;
      }
      x = a + cx;
      y = b + cy;
      stretch *= slopeA * slopeA + slopeB * slopeB;
      // One close pass by a critical point shrinks it too, so it is judged only now and then.
      if ((step & 31) == 31) {
        if (stretch < 1e-30 && x * x + y * y < radius * radius) {
          return BOUNDED;
        }
        stretch = Math.min(stretch, 1e30);
      }
    }
    return UNDECIDED;
  }

  /**
   * Writes x and y of one of the solutions of p(z) = w, numbered from 0 below the degree. Both z
   * and w are measured from the centre.
   */
  void preimage(double x, double y, int branch, double[] result) {
    double square = re[degree] * re[degree] + im[degree] * im[degree];
    double a = ((x - re[0]) * re[degree] + (y - im[0]) * im[degree]) / square;
    double b = ((y - im[0]) * re[degree] - (x - re[0]) * im[degree]) / square;
    if (isPure && degree == 2) {
      double large =
          Math.sqrt((Math.sqrt(a * a + b * b) + Math.abs(a)) / 2) * (branch == 0 ? 1 : -1);
      double small = large == 0 ? 0 : b / (2 * large);
      result[0] = a >= 0 ? large : small;
      result[1] = a >= 0 ? small : large;
    } else if (isPure) {
      double modulus = Math.pow(a * a + b * b, 0.5 / degree);
      double angle = (Math.atan2(b, a) + 2 * Math.PI * branch) / degree;
      result[0] = modulus * Math.cos(angle);
      result[1] = modulus * Math.sin(angle);
    } else {
      System.arraycopy(roots(x, y), 2 * branch, result, 0, 2);
    }
  }

  /**
   * All solutions at once, by the method of Weierstrass. Libraries allocate a number for each
   * operation.
   */
  private double[] roots(double x, double y) {
    double[] roots = new double[2 * degree];
    for (int k = 0; k < degree; k++) {
      roots[2 * k] = radius / 3 * FastMath.cos(0.4 + 2 * Math.PI * k / degree);
      roots[2 * k + 1] = radius / 3 * FastMath.sin(0.4 + 2 * Math.PI * k / degree);
    }
    double moved = radius * radius;
    for (int step = 0; step < ROOT_STEPS && moved > 1e-18 * radius * radius; step++) {
      moved = 0;
      for (int k = 0; k < degree; k++) {
        double a = re[degree];
        double b = im[degree];
        double c = a;
        double d = b;
        for (int j = degree - 1; j >= 0; j--) {
          double next = a * roots[2 * k] - b * roots[2 * k + 1] + re[j];
          b = a * roots[2 * k + 1] + b * roots[2 * k] + im[j];
          a = next;
          double u = j == k ? 1 : roots[2 * k] - roots[2 * j];
          double v = roots[2 * k + 1] - roots[2 * j + 1];
          next = c * u - d * v;
          d = c * v + d * u;
          c = next;
        }
        double square = c * c + d * d + Double.MIN_NORMAL;
        double dx = ((a - x) * c + (b - y) * d) / square;
        double dy = ((b - y) * c - (a - x) * d) / square;
        roots[2 * k] -= dx;
        roots[2 * k + 1] -= dy;
        moved += dx * dx + dy * dy;
      }
    }
    if (!(moved < 1e-8 * radius * radius)) {
      throw new NoResultException(
          "double precision cannot solve p(z) = w for this polynomial, so its Julia set cannot be"
              + " sampled");
    }
    return roots;
  }
}
