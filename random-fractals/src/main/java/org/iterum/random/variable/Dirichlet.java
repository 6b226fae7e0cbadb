package org.iterum.random.variable;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.sampling.distribution.DirichletSampler;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;

/** Positive numbers with sum 1, whose density is proportional to Π xᵢ^(aᵢ − 1). */
final class Dirichlet extends Distribution {
  private final List<Scalar> shapes;
  private final Scalar total;

  Dirichlet(List<Scalar> shapes) {
    if (shapes.size() < 2) {
      throw new InvalidInputException(
          "dirichlet needs a shape for each component, and at least two");
    }
    shapes.forEach(Continuous::requireShape);
    this.shapes = shapes;
    total = Scalar.sum(shapes);
  }

  @Override
  public int components() {
    return shapes.size();
  }

  @Override
  Source source() {
    double[] alphas = shapes.stream().mapToDouble(Scalar::doubleValue).toArray();
    return random -> DirichletSampler.of(random, alphas)::sample;
  }

  @Override
  Scalar moment(Map<Integer, Integer> powers) {
    return powers.entrySet().stream()
        .map(power -> Continuous.rising(shapes.get(power.getKey()), power.getValue()))
        .reduce(Scalar.ONE, Scalar::multiply)
        .divide(Continuous.rising(total, powers.values().stream().reduce(0, Integer::sum)));
  }

  @Override
  Span span() {
    return Span.of(Scalar.ZERO, Scalar.ONE);
  }

  @Override
  Scalar label(int component) {
    return shapes.get(component);
  }

  /** Each component breaks a beta-distributed share off what the earlier ones left. */
  @Override
  List<Axis> axes(List<Integer> components) {
    List<Axis> axes = new ArrayList<>();
    Scalar left = total;
    for (int component : components.subList(0, Math.min(components.size(), shapes.size() - 1))) {
      left = left.subtract(shapes.get(component));
      axes.add(Axis.beta(shapes.get(component).doubleValue(), left.doubleValue(), 0, 1));
    }
    return axes;
  }

  @Override
  Map<String, Expression> free(List<String> names) {
    Map<String, Expression> shares = new HashMap<>();
    Expression left = Expression.of(Scalar.ONE);
    for (String name : names) {
      boolean isLast = shares.size() == shapes.size() - 1;
      shares.put(name, isLast ? left : left.multiply(Expression.parse(name)));
      left = left.multiply(Expression.parse("1 - " + name));
    }
    return shares;
  }
}
