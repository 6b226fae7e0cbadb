package org.iterum.random.law;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.random.variable.Integrator;
import org.iterum.random.variable.Variables;

/** A way in which a map's weight and ratio can turn out, once discrete variables are fixed. */
sealed interface Term {
  /** The nominal microseconds of quadrature for one φ, beyond which it is sampled instead. */
  double MOST_COST = 4e5;

  /** Adds this term's share of φ(q, s) and its derivatives. */
  void addTo(PowerMean.Sums sums, double q, double s);

  /** Returns the terms of a law, unless some are beyond sums and quadrature. */
  static Optional<List<Term>> of(List<ScalingLaw.Choice> choices, Budget budget) {
    List<Term> terms = new ArrayList<>();
    double cost = 0;
    for (ScalingLaw.Choice choice : choices) {
      Variables variables = choice.formulas().variables();
      Map<List<Expression>, Integer> counts =
          variables.countAlike(choice.formulas().maps().stream().map(RandomMap::weightAndMatrix));
      for (Map.Entry<List<Expression>, Integer> alike : counts.entrySet()) {
        Optional<List<Variables.Case>> cases = variables.cases(alike.getKey());
        if (cases.isEmpty()) {
          return Optional.empty();
        }
        for (Variables.Case each : cases.get()) {
          Expression weight = each.formulas().get(0);
          if (!weight.variables().isEmpty() || weight.evaluate(Map.of()).signum() != 0) {
            Scalar chance = choice.probability().multiply(each.probability());
            Scalar count = chance.multiply(Scalar.of(alike.getValue()));
            Optional<Term> term = of(variables, count, each.formulas(), budget);
            if (term.isEmpty()) {
              return Optional.empty();
            }
            terms.add(term.get());
            if (term.get() instanceof Integral integral) {
              cost += integral.factors().stream().mapToDouble(Integrator::nominalCost).sum();
            }
          }
        }
      }
    }
    return terms.isEmpty() || cost > MOST_COST ? Optional.empty() : Optional.of(terms);
  }

  private static Optional<Term> of(
      Variables variables, Scalar count, List<Expression> formulas, Budget budget) {
    List<Expression> weight = formulas.subList(0, 1);
    List<Expression> matrix = formulas.subList(1, formulas.size());
    Optional<Scalar> ratio =
        variables.support(formulas).isEmpty()
            ? norm(matrix.stream().map(entry -> entry.evaluate(Map.of())).toList())
            : Optional.empty();
    if (ratio.isPresent()) {
      Scalar p = weight.get(0).evaluate(Map.of());
      Draws.checked(p.doubleValue(), 0);
      return Optional.of(
          new Constant(count, p, ratio.get(), count.doubleValue(), log(p), log(ratio.get())));
    }
    List<Expression> unweighted = new ArrayList<>(formulas);
    unweighted.set(0, Expression.ONE);
    List<List<Expression>> factors =
        Collections.disjoint(variables.support(weight), variables.support(matrix))
            ? List.of(List.of(weight.get(0), Expression.ONE), unweighted)
            : List.of(formulas);
    List<Integrator> integrators = new ArrayList<>();
    for (List<Expression> factor : factors) {
      Integrator.of(variables, factor, WeightedPowers::logarithms, budget)
          .ifPresent(integrators::add);
    }
    return integrators.size() < factors.size()
        ? Optional.empty()
        : Optional.of(new Integral(count.doubleValue(), integrators, new HashMap<>()));
  }

  /** The logarithm to a double's relative precision, even near 1 or beyond the range of doubles. */
  private static double log(Scalar number) {
    return number.signum() == 0
        ? Double.NEGATIVE_INFINITY
        : number.toBall(Scalar.DECIDING_PRECISION).re().withPrecision(256).log().doubleValue();
  }

  /** The operator norm, where it has a closed form. */
  private static Optional<Scalar> norm(List<Scalar> entries) {
    int size = (int) Math.sqrt(entries.size());
    List<List<Scalar>> rows = Vectors.rows(entries, size);
    Optional<Scalar> similar = AffineMap.linear(rows).similarityRatio();
    if (similar.isPresent()) {
      return similar;
    }
    if (Vectors.isDiagonal(rows)) {
      return entries.stream().map(Scalar::abs).max(Vectors.ORDER);
    }
    if (size > 2) {
      return Optional.empty();
    }
    Expression inPlane =
        Expression.parse("(sqrt((a + d)^2 + (c - b)^2) + sqrt((a - d)^2 + (c + b)^2)) / 2");
    Map<String, Scalar> named =
        Map.of("a", entries.get(0), "b", entries.get(1), "c", entries.get(2), "d", entries.get(3));
    return Optional.of(inPlane.evaluate(named));
  }

  /** {@code count} maps on average have this weight and ratio. */
  record Constant(
      Scalar count, Scalar weight, Scalar ratio, double share, double logWeight, double logRatio)
      implements Term {
    /**
     * The relative rounding of a term for each unit of its exponent, or for each of its factors.
     */
    private static final double ROUNDING = 4e-16;

    @Override
    public void addTo(PowerMean.Sums sums, double q, double s) {
      double[][] rows = new double[3][1];
      new WeightedPowers(q, s).add(logWeight, logRatio, rows, 0);
      double ofRatio = Double.isFinite(logRatio) ? Math.abs(s * logRatio) : 0;
      double rounding = ROUNDING * (4 + Math.abs(q * logWeight) + ofRatio);
      for (int k = 0; k < rows.length; k++) {
        sums.add(k, share * rows[k][0], share * rounding * (Math.abs(rows[k][0]) + rows[0][0]));
      }
    }
  }

  /**
   * One mean over a weight and the entries of a matrix or, if these are independent, two.
   *
   * @param ofWeight the first of the two by q, since a search for s needs it again and again
   */
  record Integral(double count, List<Integrator> factors, Map<Double, double[][]> ofWeight)
      implements Term {
    @Override
    public void addTo(PowerMean.Sums sums, double q, double s) {
      if (factors.size() == 1) {
        double[][] both = factors.get(0).means(new WeightedPowers(q, s));
        IntStream.range(0, 3).forEach(k -> sums.add(k, count * both[0][k], count * both[1][k]));
        return;
      }
      double[][] first =
          ofWeight.computeIfAbsent(q, unused -> factors.get(0).means(new WeightedPowers(q, 0)));
      double[][] second = factors.get(1).means(new WeightedPowers(0, s));
      for (int k = 0; k < 3; k++) {
        int a = k == 1 ? 1 : 0;
        int b = k == 2 ? 2 : 0;
        double x = first[0][a];
        double y = second[0][b];
        if ((x != 0 || first[1][a] != 0) && (y != 0 || second[1][b] != 0)) {
          double error = first[1][a] * (Math.abs(y) + second[1][b]) + second[1][b] * Math.abs(x);
          sums.add(k, x == 0 || y == 0 ? 0 : count * x * y, count * error);
        }
      }
    }
  }
}
